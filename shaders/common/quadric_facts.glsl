// The mirror of the struct in engine/scene/frame/quadric_facts.h, which says what each member holds.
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

QuadricFacts facts_from(vec4 given[13]) {
    QuadricFacts facts = QuadricFacts(mat3x4(given[0], given[1], given[2]), given[3], given[4], given[5], given[6], given[7], given[8],
                                      given[9], given[10]);
#ifdef WHOLE_ELLIPSOID
    facts.squares_and_constant = vec4(1.0, 1.0, 1.0, -1.0);
    facts.linear_and_sunlit.xyz = vec3(0.0);
#endif
    return facts;
}

// For the ground and the cloud layer, which have no shape.
uniform vec4 pattern_facts[6];

QuadricFacts facts_of_pattern() {
    return QuadricFacts(mat3x4(0.0), vec4(0.0), vec4(0.0), pattern_facts[0], pattern_facts[1], pattern_facts[2], pattern_facts[3],
                        pattern_facts[4], pattern_facts[5]);
}
