// Gardner's texturing function (1984). Valid as GLSL and as C++.

// Within 0.057 of sin(2 pi turns), at half the cost.
float parabolic_sine(float turns) {
    float t = turns - round(turns);
    return t * (8.0f - 16.0f * abs(t));
}

// The spectrum is the highest frequency; the ratios from each term to the next of frequency, times 32, and of weight;
// and the depth of the phase terms in turns. With `first_weight` the weights add up to 1. `at` and a pixel's `footprint` are in waves of the first term.
//
// Gives T, from 0 to 1 with a mean of a quarter, and the share of its weight that was too fine to sample and has
// faded to that mean. Each term's phase in X is a sinusoid of Y, and the reverse; one of Z keeps upright faces
// from streaking. Frequencies are whole 32nds, so T repeats in 128 waves, and `at` can be kept small.
vec2 gardner(vec3 at, float footprint, vec4 spectrum, float first_weight) {
vec3 sums = vec3(0.0f);  // in X, in Y, and of the weights shown
    float frequency = 1.0f;
    float weight = 1.0f;
    float wave_x = parabolic_sine(0.46875f * at.x);
    float wave_y = parabolic_sine(0.46875f * at.y);
    float limit = min(spectrum.x, 0.5f / footprint);
    do {
        float wave_z = parabolic_sine(0.75f * frequency * at.z + spectrum.w * (wave_x - wave_y));
        float next_x = parabolic_sine(frequency * at.x + spectrum.w * (wave_y + wave_z));
        wave_y = parabolic_sine(frequency * at.y + spectrum.w * (wave_x - wave_z));
        wave_x = next_x;
        sums += weight * clamp(2.0f - 4.0f * footprint * frequency, 0.0f, 1.0f) * vec3(wave_x, wave_y, 1.0f);
        frequency = floor(frequency * spectrum.y + 0.5f) * 0.03125f;
        weight *= spectrum.z;
    } while (frequency <= limit);
    sums *= first_weight;
    return vec2(0.25f * (sums.x + 1.0f) * (sums.y + 1.0f), 1.0f - sums.z);
}

// Clear below a threshold, with a linear ramp across it. `cut` is the threshold, the ramp's width, and how far the
// threshold rises toward the limb, where `inside_limb` falls from 1 to 0. As terms fade the ramp widens, which keeps
// the mean opacity.
float pattern_opacity(vec2 value_and_lost, vec3 cut, float inside_limb) {
    float threshold = cut.x + cut.z * (1.0f - inside_limb);
    float width = max(cut.y, 0.33f * value_and_lost.y);
    return clamp((value_and_lost.x - threshold) / width + 0.5f, 0.0f, 1.0f) * min(inside_limb / (0.2f * cut.z + 1e-6f), 1.0f);
}

// Multiplies the light. `tone` is the pattern's weight, and how much more of it goes to red than to blue.
vec3 pattern_shade(float value, vec2 tone) {
    return max(1.0f + tone.x * (4.0f * value - 1.0f) * vec3(1.0f + tone.y, 1.0f, 1.0f - tone.y), 0.0f);
}
