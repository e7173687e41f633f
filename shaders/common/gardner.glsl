// Gardner's texturing function (1984). Valid as GLSL and as C++.

// Within 0.057 of sin(2 pi turns), at half the cost.
float parabolic_sine(float turns) {
    float t = turns - round(turns);
    return t * (8.0f - 16.0f * abs(t));
}

// What gardner() has so far. The scan of the ground adds each term to many pixels in turn.
struct GardnerSum {
    vec3 sums;   // in X, in Y, and of the weights shown
    vec2 waves;  // of the last term
};

GardnerSum gardner_start(vec3 at) {
    GardnerSum sum;
    sum.sums = vec3(0.0f);
    sum.waves = vec2(parabolic_sine(0.46875f * at.x), parabolic_sine(0.46875f * at.y));
    return sum;
}

// `term` is its frequency and its weight.
GardnerSum gardner_add(GardnerSum sum, vec3 at, float footprint, vec2 term, float phase_depth) {
    float wave_z = parabolic_sine(0.75f * term.x * at.z + phase_depth * (sum.waves.x - sum.waves.y));
    sum.waves = vec2(parabolic_sine(term.x * at.x + phase_depth * (sum.waves.y + wave_z)),
                     parabolic_sine(term.x * at.y + phase_depth * (sum.waves.x - wave_z)));
    sum.sums += term.y * clamp(2.0f - 4.0f * footprint * term.x, 0.0f, 1.0f) * vec3(sum.waves, 1.0f);
    return sum;
}

vec2 gardner_next(vec2 term, vec4 spectrum) { return vec2(floor(term.x * spectrum.y + 0.5f) * 0.03125f, term.y * spectrum.z); }

vec2 gardner_end(vec3 sums, float first_weight) {
    sums *= first_weight;
    return vec2(0.25f * (sums.x + 1.0f) * (sums.y + 1.0f), 1.0f - sums.z);
}

// The spectrum is the highest frequency; the ratios from each term to the next of frequency, times 32, and of weight;
// and the depth of the phase terms in turns. With `first_weight` the weights add up to 1. `at` and a pixel's `footprint` are in waves of the first term.
//
// Gives T, from 0 to 1 with a mean of a quarter, and the share of its weight that was too fine to sample and has
// faded to that mean. Each term's phase in X is a sinusoid of Y, and the reverse; one of Z keeps upright faces
// from streaking. Frequencies are whole 32nds, so T repeats in 128 waves, and `at` can be kept small.
vec2 gardner(vec3 at, float footprint, vec4 spectrum, float first_weight) {
    GardnerSum sum = gardner_start(at);
    vec2 term = vec2(1.0f);
    float limit = min(spectrum.x, 0.5f / footprint);
    do {
        sum = gardner_add(sum, at, footprint, term, spectrum.w);
        term = gardner_next(term, spectrum);
    } while (term.x <= limit);
    return gardner_end(sum.sums, first_weight);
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
