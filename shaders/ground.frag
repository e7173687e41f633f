#version 330 core
#extension GL_GOOGLE_include_directive : require
#pragma relay_uniforms
// Shades each pixel of terrain once, from its depth.
#include "common/frame.glsl"
#include "common/cell_switches.glsl"
#include "common/gardner.glsl"
#include "common/regolith.glsl"
#include "common/ground.glsl"
#include "common/level_sheets.glsl"
#include "common/quadric_facts.glsl"
#include "common/quadric_light.glsl"
#include "common/vehicle_shadow.glsl"

uniform sampler2D opaque_depth;
uniform sampler2DArray tiles;  // a layer for each level, wrapping around as the eye moves
uniform sampler2D detail;
uniform sampler2DArray detail_sheets;
uniform vec4 eye_place_m;   // a round part, then the rest: together they keep their precision far from the origin
uniform vec4 tile_layout;   // the finest level's reaches and windows per metre; half a texel; the top level
uniform vec4 detail_start;  // the eye's place among the fine and the coarse repeats of the detail map, modulo 256
uniform vec4 detail_axes[2];  // a matrix for each, from metres to repeats
uniform vec4 detail_cells;  // across and up the map; then the level of each for a footprint of one metre
uniform vec4 distant_colour;
uniform float fine_share;  // a pattern takes the place of the coarse map, and of the fine one too for a high eye

noperspective in vec2 screen_place;
noperspective in vec3 screen_ray;
out vec4 colour;

vec4 tile_texel(vec2 offset_m, float level, float windows_per_m) {
    vec2 at = fract(eye_place_m.xy * windows_per_m) + (eye_place_m.zw + offset_m) * windows_per_m + tile_layout.z;
    return textureLod(tiles, vec3(at, level), 0.0);
}

vec4 painted_ground(vec3 position_m) {
    vec2 wanted = paint_level(position_m, tile_layout.x, tile_layout.w);
    float level = wanted[0];
#ifdef LOD_BLEND
    // A software renderer runs both sides of a branch, but does leave a loop: most pixels need only one level.
    vec4 paint = vec4(0.0);
    vec2 shares = vec2(1.0 - wanted[1], wanted[1]);
    do {
        paint += shares[0] * tile_texel(position_m.xy, level, tile_layout.y * share_of_size(level));
        shares = vec2(shares[1], 0.0);
        level += 1.0;
    } while (shares[0] > 0.0);
    return paint;
#else
    return tile_texel(position_m.xy, level, tile_layout.y * share_of_size(level));
#endif
}

// Waves that fit a whole number of times into 256 repeats push each repeat out of line with its neighbours.
vec2 wandering(vec2 at) {
#ifdef BREAK_REPEATS
    at.x += 0.3 * parabolic_sine(dot(at, vec2(7.0, 37.0) / 256.0));
    at.y += 0.3 * parabolic_sine(dot(at, vec2(41.0, -5.0) / 256.0));
#endif
    return at;
}

vec4 detail_cell(vec2 at, float level) {
#ifndef CELL_TEXTURE
    return vec4(0.5);
#endif
#ifdef BAKED_BLENDS
    vec3 place = repeat_sheet_place(ground_map_cells, wandering(at), level);
    return textureLod(detail_sheets, place * vec3(1.0 / ground_sheet_cells, 1.0), 0.0);
#else
    return faded_detail(textureLod(detail, wandering(at), level), level);
#endif
}

void main() {
#ifdef SURVEY
    colour = label_colour(1.0);
#else
    float axial_m = near_m / max(textureLod(opaque_depth, screen_place, 0.0).r, 1e-8);
    vec3 position_m = screen_ray * axial_m;
    vec4 paint = painted_ground(position_m);
#ifndef AIRLESS
    if (0.25 * dot(position_m, position_m) > visibility_m * visibility_m) paint = vec4(0.2);  // no tile is painted this deep in the haze
#endif
    vec4 repeats = vec4(mat2(detail_axes[0]) * position_m.xy, mat2(detail_axes[1]) * position_m.xy);

    float across_m = axial_m * pixel_rad;
    vec2 step_m = abs(dFdx(position_m.xy)) + abs(dFdy(position_m.xy));
    float along_m = clamp(larger_plus_half_smaller(step_m.x, step_m.y), across_m, 20.0 * across_m);
#ifdef SHARP_GROUND
    // Between the pixel's width and its length on the ground: the first alone sparkles, the second smears.
    vec2 levels = max(0.5 * rough_log2(0.515 * across_m * along_m) + detail_cells.zw, 0.0);
    levels = vec2(switched_level(levels.x), switched_level(levels.y));
#else
    vec2 levels = vec2(level_at(repeats.xy * detail_cells.xy), level_at(repeats.zw * detail_cells.xy));
#endif
    repeats += detail_start;
#ifdef DOWNWASH
    // Ragged rings run outward from under the rotor. They push the grass aside, and show its paler backs.
    vec2 outward = (position_m.xy - downwash.xy) / rotor_disc.w;
    float radii = length(outward) + 1e-3;
    float ring = parabolic_sine(3.1 * radii - downwash_phase + 0.35 * parabolic_sine(0.9 * outward.x / radii + outward.y) +
                                0.3 * parabolic_sine(2.3 * outward.y / radii - 0.7 * outward.x));
    float blown = downwash.w * clamp(min(2.0 * radii - 0.6, 1.7 - 0.6 * radii), 0.0, 1.0);
    repeats.xy -= 0.015 * blown * ring * outward / radii;
    paint.rgb *= 1.0 + blown * (0.05 + 0.05 * ring);
#endif
    float sunlight = vehicle_sunlight(position_m);

#ifdef AIRLESS
    vec3 seen = to_display(moon_light(paint, detail_cell(repeats.xy, levels.x), detail_cell(repeats.zw, levels.y),
                                      position_m, sunlight));
#else
#ifdef OWN_MAP
    vec3 light = painted_light(paint);
#ifdef CELL_TEXTURE
    vec3 cell = textureLod(detail, repeats.xy, levels.x).rgb;
    light *= cell * cell / distant_colour.rgb;
#endif
#else
#ifdef PATTERN
    vec3 light = painted_light(paint);
#ifdef FINE_DETAIL
    light = mix(light, land_light(paint, detail_cell(repeats.xy, levels.x), vec4(0.5)), fine_share);
#endif
#else
    vec3 light = land_light(paint, detail_cell(repeats.xy, levels.x), detail_cell(repeats.zw, levels.y));
#endif
#endif
#ifdef PATTERN
    light *= ground_pattern_shade(facts_of_pattern(), position_m, along_m / across_m);
#endif
    light *= 1.0 - (1.0 - sunlight) * paint.a * vec3(1.04, 1.0, 0.9);
#ifdef LAMP
    // The sky's share of the paint gives back the albedo.
    light += light * max(1.0 - paint.a, 0.1) / sky_light * lamp_light(position_m, vec3(0.0, 0.0, 1.0));
#endif
    vec3 seen = seen_through_air(max(light, 0.0), position_m);
#endif
    colour = vec4(shown_colour(seen, levels.x), 1.0);
#endif
}
