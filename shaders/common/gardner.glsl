// Gardner's texturing function (1984). Valid as GLSL and as C++.

// Within 0.057 of sin(2 pi turns), at half the cost.
float parabolic_sine(float turns) {
    float t = 1.0f - 2.0f * fract(turns);
    return 4.0f * t * (1.0f - abs(t));
}

// From 0 to 1, with a mean of a quarter. Lengths are in waves of the first term, and `footprint` is that of
// a pixel. Each term's phase in X is a sinusoid of Y, and the reverse; one of Z keeps upright faces from
// streaking. Terms too fine to sample fade to their mean.
float gardner(float x, float y, float z, float footprint) {
    float sum_x = 0.0f;
    float sum_y = 0.0f;
    float sum_of_weights = 0.0f;
    float frequency = 1.0f;
    float weight = 1.0f;
    float wave_x = parabolic_sine(0.47f * x);
    float wave_y = parabolic_sine(0.47f * y);
    for (int term = 0; term < 5; ++term) {
        float wave_z = parabolic_sine(0.7f * frequency * z + 0.2f * (wave_x - wave_y));
        float next_x = parabolic_sine(frequency * x + 0.22f * (wave_y + wave_z));
        wave_y = parabolic_sine(frequency * y + 0.22f * (wave_x - wave_z));
        wave_x = next_x;
        float shown = weight * clamp(2.0f - 4.0f * frequency * footprint, 0.0f, 1.0f);
        sum_x += shown * wave_x;
        sum_y += shown * wave_y;
        sum_of_weights += weight;
        frequency *= 2.03f;
        weight *= 0.707f;
    }
    return 0.25f * (sum_x / sum_of_weights + 1.0f) * (sum_y / sum_of_weights + 1.0f);
}
