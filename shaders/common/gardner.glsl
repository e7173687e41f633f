// Gardner's texturing function (1984). Valid as GLSL and as C++.

// Within 0.057 of sin(2 pi turns), at half the cost.
float parabolic_sine(float turns) {
    float t = 1.0f - 2.0f * fract(turns);
    return 4.0f * t * (1.0f - abs(t));
}

// The spectrum is the count of terms, the ratios of frequency and of weight from each to the next, and the depth
// of the phase terms in turns. `at` and a pixel's `footprint` are in waves of the first term.
//
// Gives T, from 0 to 1 with a mean of a quarter, and the share of its weight that was too fine to sample and has
// faded to that mean. Each term's phase in X is a sinusoid of Y, and the reverse; one of Z keeps upright faces
// from streaking. Frequencies are whole 32nds, so T repeats in 128 waves, and `at` can be kept small.
vec2 gardner(vec3 at, float footprint, vec4 spectrum) {
#ifdef FIVE_TERMS
    const int most_terms = 5;
#else
    const int most_terms = 7;
#endif
    vec2 sums = vec2(0.0f);
    vec2 weights = vec2(0.0f);  // of all terms, and of what is shown
    float frequency = 1.0f;
    float weight = 1.0f;
    float wave_x = parabolic_sine(0.46875f * at.x);
    float wave_y = parabolic_sine(0.46875f * at.y);
    for (int term = 0; term < most_terms; ++term) {
        float wave_z = parabolic_sine(0.75f * frequency * at.z + spectrum.w * (wave_x - wave_y));
        float next_x = parabolic_sine(frequency * at.x + spectrum.w * (wave_y + wave_z));
        wave_y = parabolic_sine(frequency * at.y + spectrum.w * (wave_x - wave_z));
        wave_x = next_x;
        float shown = weight * clamp(2.0f - 4.0f * frequency * footprint, 0.0f, 1.0f);
        sums += shown * vec2(wave_x, wave_y);
        weights += vec2(weight, shown);
        frequency = floor(32.0f * frequency * spectrum.y + 0.5f) * 0.03125f;
        weight *= spectrum.z * step(float(term) + 1.5f, spectrum.x);
    }
    vec3 shares = vec3(sums, weights.y) / weights.x;
    return vec2(0.25f * (shares.x + 1.0f) * (shares.y + 1.0f), 1.0f - shares.z);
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
