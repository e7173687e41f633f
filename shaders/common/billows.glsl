// A texturing function for heaped cloud. Like Gardner's, it is a sum of waves that bend one another; but each wave is a
// lattice of round lumps, alike in every direction. Valid as GLSL and as C++, after gardner.glsl.

// How far a point is from the middle of its lump in a body-centred lattice, squared, less the mean of that.
float billow_hollow(vec3 at) {
    vec3 off = abs(at - vec3(round(at.x), round(at.y), round(at.z)));
    return dot(off, off) + min(0.75f - off.x - off.y - off.z, 0.0f) - 0.1484f;
}

// Turns a term's lattice into the next, which is this much finer. Its entries are halves, so the sum repeats in 128 waves.
const float billow_ratio = 2.28f;
vec3 finer_billows(vec3 at) {
    return vec3(2.0f * at.x + at.y - 0.5f * at.z, 0.5f * at.x - 2.0f * at.y - at.z, at.x - 0.5f * at.y + 2.0f * at.z);
}

// Slow waves bend the first lattice, so that no rows show. `at` is in the pattern's waves.
vec3 bent_billows(vec3 at, float phase) {
    vec3 slow = vec3(at.y + 0.5f * at.z, at.z - 0.5f * at.x, at.x + 0.5f * at.y) * 0.4375f;
    return 1.5f * at + phase * vec3(parabolic_sine(slow.x), parabolic_sine(slow.y), parabolic_sine(slow.z));
}

// The sum, whose mean is 0; and its relief, which is how much it falls over a part of each lump toward the light, and so
// is positive on their lit sides. The last of the `terms` may be a part of one.
vec2 billows(vec3 bent, vec3 to_light, float terms, float gain) {
    vec2 sums = vec2(0.0f);
    float weight = 1.0f;
    vec3 aside = 0.16f * to_light;
    do {
        float hollow = billow_hollow(bent);
        sums += weight * min(terms, 1.0f) * vec2(-hollow, billow_hollow(bent + aside) - hollow);
        bent = finer_billows(bent);
        aside = finer_billows(aside) * (1.0f / billow_ratio);
        weight *= gain;
        terms -= 1.0f;
    } while (terms > 0.0f);
    return sums;
}
