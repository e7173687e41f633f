// What lights the Moon's shadows, given the members of the Frame block. Valid as GLSL and as C++.

// By Lommel and Seeliger's law, for an eye that is low. It casts no shadows, so it reaches a little past the edge.
vec3 earthshine(vec3 normal) {
    float facing = max(dot(normal, night_direction) + 0.05f, 0.0f);
    return night_light * (facing / (facing + 0.3f));
}

// The slopes that are in sunlight face the sun, so most of what they send into a shadow comes from its far side.
// `lit_below` is the share of the ground close by that is in sunlight: only an upright face sees much of that.
vec3 moon_fill(vec3 normal, float lit_below) {
    float from_far_side = clamp(1.0f - 1.6f * dot(vec2(normal), vec2(sun_direction)), 0.45f, 1.55f);
    return mix(lit_below * bounce_light, sky_light * from_far_side, 0.5f + 0.5f * normal.z) + earthshine(normal);
}
