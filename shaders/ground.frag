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
uniform vec4 eye_place_m;  // this and the next four are GroundLayout
uniform vec4 tile_layout;
uniform vec4 detail_start;
uniform vec4 detail_axes[2];
uniform vec4 detail_cells;
uniform vec4 distant_colour;
uniform float fine_share;  // a pattern takes the place of the coarse map, and of the fine one too for a high eye

noperspective in vec2 screen_place;
noperspective in vec3 screen_ray;
out vec4 colour;

#include "common/ground_layout.glsl"

vec4 tile_texel(vec2 offset_m, float level) { return textureLod(tiles, vec3(tile_place(offset_m, level), level), 0.0); }

vec4 painted_ground(vec3 position_m) {
    vec2 wanted = paint_level(position_m, tile_layout.x, tile_layout.w);
    float level = wanted[0];
#ifdef LOD_BLEND
    // A software renderer runs both sides of a branch, but does leave a loop: most pixels need only one level.
    vec4 paint = vec4(0.0);
    vec2 shares = vec2(1.0 - wanted[1], wanted[1]);
    do {
        paint += shares[0] * tile_texel(position_m.xy, level);
        shares = vec2(shares[1], 0.0);
        level += 1.0;
    } while (shares[0] > 0.0);
    return paint;
#else
    return tile_texel(position_m.xy, level);
#endif
}

vec4 detail_cell(vec2 at, float level) {
#ifndef CELL_TEXTURE
    return vec4(0.5);
#endif
#ifdef BREAK_REPEATS
    at = wandering(at);
#endif
#ifdef BAKED_BLENDS
    vec3 place = repeat_sheet_place(ground_map_cells, at, level);
    return textureLod(detail_sheets, place * vec3(1.0 / ground_sheet_cells, 1.0), 0.0);
#else
    return faded_detail(textureLod(detail, at, level), level);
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
    if (past_the_paint(position_m)) paint = vec4(0.2);
#endif
    vec4 repeats = detail_repeats(position_m.xy);

    float across_m = axial_m * pixel_rad;
    float along_m = footprint_length_m(across_m, abs(dFdx(position_m.xy)) + abs(dFdy(position_m.xy)));
#ifdef SHARP_GROUND
    vec2 levels = sharp_levels(across_m, along_m);
    levels = vec2(switched_level(levels.x), switched_level(levels.y));
#else
    vec2 levels = vec2(level_at(repeats.xy * detail_cells.xy), level_at(repeats.zw * detail_cells.xy));
#endif
    repeats += detail_start;
#ifdef DOWNWASH
    vec3 blown = blown_grass(position_m.xy);
    repeats.xy += blown.xy;
    paint.rgb *= blown.z;
#endif
#ifdef OTHER_DOWNWASHES
    for (int i = 0; i < other_downwash_count; ++i) {
        vec3 also_blown = blown_grass(position_m.xy, other_downwashes[i].on_ground, other_downwashes[i].radius_m);
        repeats.xy += also_blown.xy;
        paint.rgb *= also_blown.z;
    }
#endif
    float sunlight = vehicle_sunlight(position_m);

#ifdef AIRLESS
    vec4 fine = detail_cell(repeats.xy, levels.x);
    vec4 coarse = detail_cell(repeats.zw, levels.y);
    vec3 light = moon_light(paint, fine, coarse, position_m, sunlight);
#ifdef LAMP
    light += lamp_on_moon(paint, fine, coarse, position_m);
#endif
    vec3 seen = to_display(light);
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
    light *= land_shade(paint, sunlight);
#ifdef LAMP
    light += lamp_on_land(paint, light, position_m);
#endif
    vec3 seen = seen_through_air(max(light, 0.0), position_m);
#endif
    colour = vec4(shown_colour(seen, levels.x), 1.0);
#endif
}
