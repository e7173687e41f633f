// Where a point of the ground lies on its paint and its detail map, given the members of GroundLayout in
// engine/render/passes/ground_layout.h. Valid as GLSL and as C++.

// From 0 to 1 across a level's window, which wraps around as the eye moves.
vec2 tile_place(vec2 offset_m, float level) {
    float windows_per_m = tile_layout.y * share_of_size(level);
    return fract(vec2(eye_place_m) * windows_per_m) + (vec2(eye_place_m.z, eye_place_m.w) + offset_m) * windows_per_m + tile_layout.z;
}

// No tile is painted this deep in the haze.
bool past_the_paint(vec3 position_m) { return 0.25f * dot(position_m, position_m) > visibility_m * visibility_m; }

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

// Waves that fit a whole number of times into 256 repeats push each repeat out of line with its neighbours.
vec2 wandering(vec2 at) {
    at.x += 0.3f * parabolic_sine(dot(at, vec2(7.0f, 37.0f) / 256.0f));
    at.y += 0.3f * parabolic_sine(dot(at, vec2(41.0f, -5.0f) / 256.0f));
    return at;
}

// Ragged rings run outward from under the rotor. They push the grass aside by so many repeats of the fine map,
// and its paler backs scale the paint by the last number.
vec3 blown_grass(vec2 offset_m, vec4 wash, float rotor_radius_m) {
    vec2 outward = (offset_m - vec2(wash)) / rotor_radius_m;
    float radii = length(outward) + 1e-3f;
    float ring = parabolic_sine(3.1f * radii - downwash_phase + 0.35f * parabolic_sine(0.9f * outward.x / radii + outward.y) +
                                0.3f * parabolic_sine(2.3f * outward.y / radii - 0.7f * outward.x));
    float blown = wash.w * clamp(min(2.0f * radii - 0.6f, 1.7f - 0.6f * radii), 0.0f, 1.0f);
    return vec3(-0.015f * blown * ring * outward / radii, 1.0f + blown * (0.05f + 0.05f * ring));
}

vec3 blown_grass(vec2 offset_m) { return blown_grass(offset_m, downwash, rotor_disc.w); }
