// The shade that other things cast on one object: a dark band in each of eight columns, as the sun sees them. See
// engine/scene/shade/shade_line.h. Valid as GLSL and as C++.

// Its bottom and top, in heights of the object, and its darkness.
vec3 shade_band(float code) {
    vec3 fields = floor(code * vec3(1.0f / 32768.0f, 1.0f / 64.0f, 1.0f));
    return (fields - vec3(0.0f, 512.0f * fields.x, 64.0f * fields.y)) * vec3(2.0f / 511.0f, 2.0f / 511.0f, 1.0f / 63.0f) - vec3(0.5f, 0.5f, 0.0f);
}

float shade_code(vec4 left, vec4 right, float column) {
    vec4 first = vec4(0.0f, 1.0f, 2.0f, 3.0f);
    return dot(left, step(abs(first - column), vec4(0.5f))) + dot(right, step(abs(first + 4.0f - column), vec4(0.5f)));
}

// Between two neighbouring columns. `at` runs from 0 to 1 across them and up the object.
float sunlight_between(float first_code, float second_code, vec2 at, float softness) {
    vec3 band = mix(shade_band(first_code), shade_band(second_code), at.x);
    float within = clamp(0.5f + (at.y - band.x) / softness, 0.0f, 1.0f) - clamp(0.5f + (at.y - band.y) / softness, 0.0f, 1.0f);
    return 1.0f - band.z * within;
}

// `at` is in columns and heights, and so is the width of the band's edges.
float sunlight_past_line(vec4 left, vec4 right, vec2 at, float softness) {
    at = clamp(at, vec2(0.0f, 0.0f), vec2(7.0f, 1.0f));
    float column = min(floor(at.x), 6.0f);
    return sunlight_between(shade_code(left, right, column), shade_code(left, right, column + 1.0f), vec2(at.x - column, at.y), softness);
}
