flat in mat3x4 unit_rows;  // carry a position into the space where the ellipsoid is the unit sphere
flat in vec4 albedo_and_opacity;
flat in vec4 pattern;
flat in vec4 details;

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
    vec3 eye = vec4(0.0, 0.0, 0.0, 1.0) * unit_rows;
    vec3 per_unit = vec4(ray, 0.0) * unit_rows;
    float inverse_square = 1.0 / dot(per_unit, per_unit);
    float middle = -dot(eye, per_unit) * inverse_square;
    vec3 closest = eye + middle * per_unit;
    float inside_limb = 1.0 - dot(closest, closest);
    return Passage(closest, per_unit, inside_limb, middle, sqrt(max(inside_limb, 0.0) * inverse_square));
}

// In the world's axes, and not of unit length, for a normal in the unit sphere's space.
vec3 world_normal(vec3 unit_normal) { return (unit_rows * unit_normal).xyz; }
