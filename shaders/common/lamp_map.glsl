// How a lamp's shadow map lies. Valid as GLSL and as C++.

const float lamp_map_half_tangent = 0.9f;  // it just holds the beam
const float lamp_map_near_m = 0.2f;        // its depth is this over the distance ahead

// Across the beam, and up across it.
vec3 lamp_across(vec3 forward) { return normalize(cross(forward, vec3(0.013f, 0.007f, 1.0f))); }
vec3 lamp_up(vec3 forward) { return cross(lamp_across(forward), forward); }

// From 0 to 1 in a map of so many texels a side, and the depth to test. The point is lifted off its surface, so that
// this does not shade itself.
vec3 lamp_map_place(vec3 from_lamp_m, vec3 forward, vec3 normal, float texels) {
    from_lamp_m += normal * (3.0f * lamp_map_half_tangent / texels * length(from_lamp_m));
    float ahead_m = max(dot(from_lamp_m, forward), lamp_map_near_m);
    vec2 place = 0.5f + vec2(dot(from_lamp_m, lamp_across(forward)), dot(from_lamp_m, lamp_up(forward))) * (0.5f / (lamp_map_half_tangent * ahead_m));
    return vec3(clamp(place, 0.5f / texels, 1.0f - 0.5f / texels), min(1.015f * lamp_map_near_m / ahead_m, 1.0f));
}
