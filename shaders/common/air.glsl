// What the Earth's air is made of. Heights are above the ground at the scene's origin. Valid as GLSL and as C++.

// The heights over which the air itself, and the haze in it, thin by a factor of e.
const float air_scale_m = 8430.0f;
const float haze_scale_m = 750.0f;
// Up to this height the haze is well mixed, and as thick as the visibility says.
const float mixed_layer_m = 150.0f;

// The haze between the top of the mixed layer and a height, as metres of that layer.
float haze_column_m(float height_m) {
    float above_m = height_m - mixed_layer_m;
    return min(above_m, 0.0f) + haze_scale_m * (1.0f - exp(-max(above_m, 0.0f) * (1.0f / haze_scale_m)));
}

// Phase functions, each with a mean of 1 over the sphere: Rayleigh's, and Henyey and Greenstein's (1941).
float air_phase(float cosine) { return 0.75f * (1.0f + cosine * cosine); }

float haze_phase(float cosine) {
    const float asymmetry = 0.6f;
    float per_root = 1.0f / sqrt(1.0f + asymmetry * asymmetry - 2.0f * asymmetry * cosine);
    return (1.0f - asymmetry * asymmetry) * per_root * per_root * per_root;
}

// The sky's table has a column for each step in the cosine of the azimuth from the sun. Its rows crowd toward the horizon.
const vec2 sky_table_texels = vec2(16.0f, 64.0f);

// From 0 to 1, of the sine of an elevation less that of the horizon; and the reverse.
float sky_row_of(float rise) { return clamp(0.5f + 0.47f * rise / sqrt(abs(rise) + 1e-7f), 0.0f, 1.0f); }
float rise_of_sky_row(float row) { return (row - 0.5f) * abs(row - 0.5f) * (1.0f / (0.47f * 0.47f)); }
