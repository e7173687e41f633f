// The mirror of the struct in engine/scene/quadric_facts.h, which says what each member holds.
struct QuadricFacts {
    mat3x4 shape_rows;
    vec4 squares_and_constant;
    vec4 linear_and_sunlit;
    vec4 albedo_and_opacity;
    vec4 eye_and_waves_per_m;
    vec4 spectrum;
    vec4 tone_and_shine;
    vec4 cut_and_first_weight;
    vec4 base_fade_and_share;
};

// For the ground and the cloud layer, which have no shape.
uniform vec4 pattern_facts[6];

QuadricFacts facts_of_pattern() {
    return QuadricFacts(mat3x4(0.0), vec4(0.0), vec4(0.0), pattern_facts[0], pattern_facts[1], pattern_facts[2], pattern_facts[3],
                        pattern_facts[4], pattern_facts[5]);
}
