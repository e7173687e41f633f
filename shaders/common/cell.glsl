// The cell texture patent's choices. Valid as GLSL and as C++.

// The patent's stand-in for a vector's length.
float larger_plus_half_smaller(float a, float b) { return max(abs(a), abs(b)) + 0.5f * min(abs(a), abs(b)); }

// From the cells crossed by a step of one pixel right (i) and one up (j). The whole part of the result picks
// a level of detail, and its fraction is the blend toward the next.
float cell_level(float dx_di, float dx_dj, float dy_di, float dy_dj) {
    float cells = larger_plus_half_smaller(larger_plus_half_smaller(dx_di, dx_dj),
                                           larger_plus_half_smaller(dy_di, dy_dj));
    return log2(max(0.65f * cells, 1.0f));
}

// Blends only across the middle third of each step, and so mostly reads one level in place of two.
float brisk_level(float level) { return floor(level) + clamp(3.0f * fract(level) - 1.0f, 0.0f, 1.0f); }

// A face is whole above 36 degrees to the line of sight, and gone at 18.
float edge_fade(float sine_of_angle) {
    const float gone = 0.309017f;
    const float whole = 0.587785f;
    return clamp((abs(sine_of_angle) - gone) / (whole - gone), 0.0f, 1.0f);
}
