flat in vec4 centre_and_sunlit;
flat in vec4 radii_and_opacity;
flat in vec4 pattern_and_height;  // the centre in the scene's frame, and its height in its cloud

// A ray's passage, in the space where the ellipsoid is the unit sphere. Working from the point of closest
// approach keeps its precision at any range, where B^2 - 4AC loses it.
struct Passage {
    vec3 closest;
    vec3 per_unit;      // of the ray's parameter
    float inside_limb;  // 1 through the centre, 0 at the limb, negative for a miss
    float middle;       // the ray's parameter at the closest point
    float half_chord;
};

Passage pass_through(vec3 ray) {
    vec3 eye = -centre_and_sunlit.xyz / radii_and_opacity.xyz;
    vec3 per_unit = ray / radii_and_opacity.xyz;
    float inverse_square = 1.0 / dot(per_unit, per_unit);
    float middle = -dot(eye, per_unit) * inverse_square;
    vec3 closest = eye + middle * per_unit;
    float inside_limb = 1.0 - dot(closest, closest);
    return Passage(closest, per_unit, inside_limb, middle, sqrt(max(inside_limb, 0.0) * inverse_square));
}
