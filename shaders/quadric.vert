#version 330 core
#extension GL_GOOGLE_include_directive : require
// A corner of the polygon that holds a quadric on the screen, with its facts and its first two planes.
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/quadric_facts.glsl"
#include "common/quadric_light.glsl"

layout(location = 0) in vec4 corner_and_label;
layout(location = 1) in vec4 facts_in[13];
layout(location = 14) in vec3 middle_m;

flat out vec4 given[13];
flat out float label;
flat out vec4 haze_found;
flat out vec2 reddening_found;
flat out vec3 sunward_found;

void main() {
    given = facts_in;
    label = corner_and_label.w;
#ifdef VAPOUR
    Haze haze = vapour_haze(facts_from(facts_in), middle_m + 1e-6);
#else
    Haze haze = leaf_haze(middle_m + 1e-6);
#endif
    haze_found = vec4(haze.added, haze.kept);
    reddening_found = haze.reddening;
    sunward_found = shape_sunward(facts_from(facts_in));
    gl_Position = vec4(corner_and_label.xyz, 1.0);
}
