// The cell texture patent's choices. Valid as GLSL and as C++.

// The patent's stand-in for a vector's length.
float larger_plus_half_smaller(float a, float b) { return max(abs(a), abs(b)) + 0.5f * min(abs(a), abs(b)); }

// From the cells crossed by a step of one pixel right (i) and one up (j). As on the patent's board, a float's
// exponent picks the level of detail, and its significand is alpha, the blend toward the next.
float cell_level(float dx_di, float dx_dj, float dy_di, float dy_dj) {
    float cells = larger_plus_half_smaller(larger_plus_half_smaller(dx_di, dx_dj),
                                           larger_plus_half_smaller(dy_di, dy_dj));
    return float(floatBitsToInt(max(0.65f * cells, 1.0f)) - (127 << 23)) / 8388608.0f;
}

// From the sines of a face's angle to the line of sight, and of those at which it is gone and whole.
float edge_fade(float sine, float gone, float whole) { return clamp((sine - gone) / (whole - gone), 0.0f, 1.0f); }

// A triangle wave, which sinks to its mean before it is too fine to sample. A period counts as 256 cells.
float stripe(float periods, float level) {
    return 0.5f + (abs(2.0f * fract(periods) - 1.0f) - 0.5f) * clamp(6.0f - level, 0.0f, 1.0f);
}

// What a tree's faces show with no texture.
vec4 bare_leaf() { return vec4(0.22f, 0.3f, 0.14f, 1.0f); }

// A cell as it was before translucency: solid or clear, and mixed with the sky that it was photographed against.
vec4 without_translucency(vec4 cell) {
    return vec4(mix(vec3(0.45f, 0.52f, 0.6f), vec3(cell), cell.a), step(0.3f, cell.a));
}

// Red for level 0, and round the rainbow to violet for 8.
vec3 level_colour(float level) {
    return 0.55f + 0.45f * cos(0.62f * min(floor(level), 8.0f) - vec3(0.0f, 2.094f, 4.189f));
}

// Dark blue where one level serves alone, to yellow just before the next does.
vec3 alpha_colour(float level) { return mix(vec3(0.05f, 0.1f, 0.45f), vec3(1.0f, 0.9f, 0.2f), fract(level)); }
