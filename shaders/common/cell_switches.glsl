// How the switches of cell texture act in a fragment shader. The sampler does the smoothing and the alpha blend.
#include "common/cell.glsl"
#include "common/switched_level.glsl"

// `cells` is this pixel's place on a map.
float level_at(vec2 cells) {
    vec2 across = dFdx(cells);
    vec2 up = dFdy(cells);
    return switched_level(cell_level(across.x, up.x, across.y, up.y));
}

vec4 switched_cell(vec4 cell) {
#ifdef TRANSLUCENCY
    return cell;
#else
    return without_translucency(cell);
#endif
}

// In linear light a bright sky eats into the part-covered cells round a dark crown, and thins it. This gives them back.
float fuller_against_sky(float cell_opacity) {
#if defined(LINEAR) && !defined(SURVEY)
    return cell_opacity + (pixel_ray(gl_FragCoord.xy).z > 0.0 ? 0.45 : 0.15) * cell_opacity * (1.0 - cell_opacity);
#else
    return cell_opacity;
#endif
}

vec3 shown_colour(vec3 colour, float level) {
#ifdef SHOW_LEVEL
    colour = stored_as_shown(level_colour(level));
#endif
#ifdef SHOW_ALPHA
    colour = stored_as_shown(alpha_colour(level));
#endif
    return colour;
}

// Of one share of a thing (see engine/scene/cull/layers.h). `opacities` are those of the share, and of what is in front.
float share_opacity(float cell_opacity, vec2 opacities) {
    return cell_opacity * opacities.x / (1.0001 - cell_opacity * opacities.y);
}
