#version 330 core
#extension GL_GOOGLE_include_directive : require
// Shades each pixel of terrain once, from its depth. engine/scene/ground_painter.h says what texels hold.
#include "common/frame.glsl"
#include "common/cell.glsl"
#include "common/regolith.glsl"
#include "common/vehicle_shadow.glsl"

uniform sampler2D opaque_depth;
uniform sampler2DArray tiles;  // a layer for each level, wrapping around as the eye moves
uniform sampler2D detail;
uniform vec4 eye_place_m;   // a round part, then the rest: together they keep their precision far from the origin
uniform vec4 tile_layout;   // the finest level's reaches and windows per metre; half a texel; the top level
uniform vec4 detail_start;  // the eye's place in the fine and the coarse repeat of the detail map
uniform vec4 detail_scales; // repeats per metre of each; then the level of each for a footprint of one metre

out vec4 colour;

vec4 tile_texel(vec2 offset_m, float level, float windows_per_m) {
    vec2 at = fract(eye_place_m.xy * windows_per_m) + (eye_place_m.zw + offset_m) * windows_per_m + tile_layout.z;
    return textureLod(tiles, vec3(at, level), 0.0);
}

vec4 painted_ground(vec3 position_m) {
    float level_height_m = position_m.z + 0.5 * curvature_per_m * dot(position_m.xy, position_m.xy);
    vec3 in_reaches = vec3(position_m.xy, level_height_m) * tile_layout.x;
    float wanted = clamp(0.5 * log2(dot(in_reaches, in_reaches)) + 1.0, 0.0, tile_layout.w);
    float level = floor(wanted);
    float windows_per_m = tile_layout.y * intBitsToFloat((127 - int(level)) << 23);  // exactly 2 to the -level
#ifdef LOD_BLEND
    return mix(tile_texel(position_m.xy, level, windows_per_m),
               tile_texel(position_m.xy, level + 1.0, 0.5 * windows_per_m), smoothstep(0.45, 1.0, wanted - level));
#else
    return tile_texel(position_m.xy, level, windows_per_m);
#endif
}

// The coarse repeat is turned, by the angle of a 3-4-5 triangle, so that the two never line up.
const mat2 coarse_turn = mat2(0.8, 0.6, -0.6, 0.8);

vec4 detail_cell(vec2 at, float level) {
#ifdef CELL_TEXTURE
    // Once a whole repeat is a few pixels long, all that could be seen of it is that it repeats.
    return mix(textureLod(detail, at, brisk_level(level)), vec4(0.5), clamp(0.5 * level - 1.25, 0.0, 1.0));
#else
    return vec4(0.5);
#endif
}

void main() {
#ifdef SURVEY
    colour = label_colour(1.0);
#else
    float axial_m = near_m / max(texelFetch(opaque_depth, ivec2(gl_FragCoord.xy), 0).r, 1e-8);
    vec3 position_m = pixel_ray(gl_FragCoord.xy) * axial_m;
    float range_m = length(position_m);
    vec3 direction = position_m / range_m;
    vec4 paint = painted_ground(position_m);

    // Between the pixel's width and its length on the ground: the first alone sparkles, the second smears.
    float across_m = axial_m * pixel_rad;
    vec2 step_m = abs(dFdx(position_m.xy)) + abs(dFdy(position_m.xy));
    float along_m = clamp(larger_plus_half_smaller(step_m.x, step_m.y), across_m, 20.0 * across_m);
    vec2 levels = 0.5 * log2(0.5 * across_m * along_m) + detail_scales.zw;
    vec4 fine = detail_cell(detail_start.xy + position_m.xy * detail_scales.x, levels.x);
    vec4 coarse = detail_cell(detail_start.zw + coarse_turn * position_m.xy * detail_scales.y, levels.y);
    float sunlight = vehicle_sunlight(position_m);

#ifdef MOON
    vec2 companded = 2.0 * paint.xy - 1.0;
    vec2 slope = 0.4 * companded / max(1.0 - abs(companded), 0.05);
    float cos_phase = -dot(direction, sun_direction);
    // Looking down the sun's rays, each bump hides its own dark side.
    slope += min(1.25 - cos_phase, 1.0) * (1.3 * (fine.xy - 0.5) + 0.8 * (coarse.xy - 0.5) * coarse_turn);
    vec3 normal = normalize(vec3(-slope, 1.0));
    float albedo = 0.25 * paint.a * (0.3 + 0.6 * fine.z + 0.4 * fine.a + 0.4 * coarse.a);
    float reflected = lunar_lambert(max(dot(normal, sun_direction), 0.0), max(-dot(normal, direction), 0.0) + 0.12,
                                    degrees(acos(clamp(cos_phase, -1.0, 1.0))));
    sunlight *= smoothstep(0.375, 0.625, paint.z);
    vec3 light = albedo * (sun_light * sunlight * reflected * opposition_surge(cos_phase) + ambient_light(normal));
#else
    vec3 light = 2.0 * paint.rgb * paint.rgb;
    // Blades of grass show only where the ground is green; rock and snow take the mottle alone.
    float green = clamp(3.0 - 3.0 * paint.b / (paint.g + 1e-3), 0.0, 1.0);
    light *= mix(vec3(0.2 + 0.7 * fine.a + 0.9 * coarse.a), 2.0 * fine.rgb * (0.45 + 0.7 * coarse.a + 0.4 * coarse.g), green);
    light *= 1.0 - (1.0 - sunlight) * paint.a * vec3(1.04, 1.0, 0.9);
    Haze haze = haze_along(direction, range_m);
    light = max(light, 0.0) * haze.kept + haze.added;
#endif
    colour = vec4(to_display(light), 1.0);
#endif
}
