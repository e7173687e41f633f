#version 330 core
#extension GL_GOOGLE_include_directive : require
// BLADES have no map. With CUT_OUT the plant writes depth, so its clear cells are left out.
#include "common/frame.glsl"
#include "common/plant_sunlight.glsl"

uniform sampler2DArray maps;
uniform float label;

in vec2 map_place;
flat in float map;
in vec3 gain;
flat in vec3 veil;
#ifdef FINE_SHADOWS
in vec3 sun_gain;
in vec3 point_m;
in vec3 ground_light;
#endif
out vec4 colour;

void main() {
#ifdef BLADES
    vec4 cell = vec4(1.0);
#else
    vec4 cell = texture(maps, vec3(map_place, map));
#endif
#ifdef SURVEY
    if (cell.a < survey_opacity) discard;
    colour = label_colour(label);
#else
#ifdef CUT_OUT
    cell.a = min(2.5 * cell.a - 0.5, 1.0);
    if (cell.a <= 0.0) discard;
#endif
    vec3 light = gain;
#ifdef FINE_SHADOWS
    light += sun_gain * plant_sunlight(point_m, ground_light);
#endif
    colour = vec4(stored(cell.rgb * cell.rgb * light + veil), cell.a);
#endif
}
