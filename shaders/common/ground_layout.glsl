// Where a point of the ground lies on its paint and its detail map, given the members of GroundLayout in
// engine/render/passes/ground_layout.h. Valid as GLSL and as C++.

// From 0 to 1 across a level's window, which wraps around as the eye moves.
vec2 tile_place(vec2 offset_m, float level) {
    float windows_per_m = tile_layout.y * share_of_size(level);
    return fract(vec2(eye_place_m) * windows_per_m) + (vec2(eye_place_m.z, eye_place_m.w) + offset_m) * windows_per_m + tile_layout.z;
}

// No tile is painted this deep in the haze, so there the ground is a sunlit plain.
bool past_the_paint(vec3 position_m) { return dot(position_m, position_m) * (1.0f / 9.0f) > visibility_m * visibility_m; }
vec4 unpainted() { return vec4(0.5f, 0.5f, 1.0f, 1.0f); }
vec4 uncovered() { return vec4(0.28f, 0.32f, 0.22f, 1.0f); }

// A map that is laid from above is stretched down a cliff. There, the height is added along the axis that is the steeper.
vec2 unstretched_m(vec3 position_m, vec4 paint) {
    vec2 slope = slope_of_paint(paint);
    vec2 steeper = vec2(step(abs(slope.y), abs(slope.x)), 1.0f - step(abs(slope.y), abs(slope.x)));
    vec2 uphill = steeper * step(0.7f, dot(slope, slope)) * (2.0f * step(0.0f, slope) - 1.0f);
    return vec2(position_m) + uphill * (eye_height_m + height_of(position_m));
}

// From the eye, on the fine map and then the coarse.
vec4 detail_repeats(vec2 offset_m) { return detail_axes[0] * offset_m.x + detail_axes[1] * offset_m.y; }

// Of a pixel on the ground, from its width and from how far the places of its neighbours lie each way.
float footprint_length_m(float across_m, vec2 step_m) {
    return clamp(larger_plus_half_smaller(step_m.x, step_m.y), across_m, 20.0f * across_m);
}

// Between the pixel's width and its length on the ground: the first alone sparkles, the second smears.
vec2 sharp_levels(float across_m, float along_m) {
    return max(0.5f * rough_log2(0.515f * across_m * along_m) + vec2(detail_cells.z, detail_cells.w), 0.0f);
}

// The map is laid in square patches, each from a random place on it, in two grids that are half a patch out of step.
// This gives the place for one grid, and a weight that falls to 0 at the patch's edge. `blocks` are of 256 repeats.
vec3 patch_place(vec2 repeats, vec2 blocks, float stagger) {
    const float patches_per_repeat = 7.0f;
    vec2 at = repeats * patches_per_repeat + stagger;
    vec2 corner = floor(at);
    vec2 number = corner + blocks * (256.0f * patches_per_repeat);
    uint bits = uint(int(number.x)) * 0x9e3779b1u + uint(int(number.y)) * 0x85ebca77u + uint(int(2.0f * stagger)) * 0x27d4eb2fu;
    bits = (bits ^ (bits >> 15u)) * 0x2c1b3c6du;
    bits = (bits ^ (bits >> 13u)) * 0x297a2d39u;
    vec2 inside = 0.5f - abs(at - corner - 0.5f);
    return vec3(repeats + vec2(float(int(bits >> 23u)), float(int(bits >> 12u & 511u))) * (1.0f / 512.0f), inside.x * inside.y);
}

// Away from the edges of patches one grid has all the weight. The mean of two unrelated cells would have less contrast
// than either, so it is the squares that add up to 1.
vec2 patch_weights(float one, float other) {
    vec2 weights = max(vec2(one - 0.55f * other, other - 0.55f * one), 0.0f);
    return weights * (1.0f / sqrt(dot(weights, weights) + 1e-12f));
}

vec4 blend_patches(vec4 one, vec4 other, vec2 weights) { return 0.5f + weights.x * (one - 0.5f) + weights.y * (other - 0.5f); }

// Under leaves, a part share of the sun is gathered into flecks, with the same mean. `at` is on the fine map.
float dappled(vec4 paint, vec2 at, float level) {
    // A long wave makes clusters, and three at 60 degrees make round spots. They bend one another a little, so that they
    // are no lattice. Each has a whole number of turns in 256 repeats.
    vec4 turns = (vec4(251.0f, -1087.0f, 1931.0f, -761.0f) * at.x + vec4(-173.0f, 1409.0f, 263.0f, -1987.0f) * at.y) * (1.0f / 256.0f);
    float bend = parabolic_sine(dot(at, vec2(293.0f, 401.0f) * (1.0f / 256.0f)));
    float first = parabolic_sine(turns.x + 0.2f * bend);
    float second = parabolic_sine(turns.y + 0.3f * first + 0.3f * stir_phase);
    float third = parabolic_sine(turns.z + 0.06f * second - 0.25f * bend);
    float fourth = parabolic_sine(turns.w + 0.06f * third + 0.2f * first * bend + stir_phase);
    // Their sum has a variance of 32 / 15. This curve has the same, so it ranks the sum evenly from 0 to 1.
    float rank = smoothstep(-3.27f, 3.27f, first + second + third + fourth);
    // Each gap casts an image of the sun, so the edge is as soft as it can be while the mean is kept.
    float fleck = clamp(0.5f + (paint.z - rank) / (1.7f * min(paint.z, 1.0f - paint.z) + 1e-5f), 0.0f, 1.0f);
    return mix(paint.z, fleck, clamp(12.0f * (0.97f - paint.a), 0.0f, 1.0f) * clamp(2.0f - 0.5f * level, 0.0f, 1.0f));
}

// Ragged rings run outward from under the rotor. They push the grass aside by so many repeats of the fine map,
// and its paler backs scale the cover by the last number.
vec3 blown_grass(vec2 offset_m, vec4 wash, float rotor_radius_m) {
    vec2 outward = (offset_m - vec2(wash)) / rotor_radius_m;
    float radii = length(outward) + 1e-3f;
    float ring = parabolic_sine(3.1f * radii - downwash_phase + 0.35f * parabolic_sine(0.9f * outward.x / radii + outward.y) +
                                0.3f * parabolic_sine(2.3f * outward.y / radii - 0.7f * outward.x));
    float blown = wash.w * clamp(min(2.0f * radii - 0.6f, 1.7f - 0.6f * radii), 0.0f, 1.0f);
    return vec3(-0.015f * blown * ring * outward / radii, 1.0f + blown * (0.05f + 0.05f * ring));
}

vec3 blown_grass(vec2 offset_m) { return blown_grass(offset_m, downwash, rotor_disc.w); }
