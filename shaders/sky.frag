#version 330 core
#extension GL_GOOGLE_include_directive : require
#pragma relay_uniforms
#include "common/frame.glsl"

noperspective in vec3 screen_ray;
out vec4 colour;

void main() {
#ifdef SURVEY
    colour = label_colour(0.0);
#else
    colour = vec4(stored_smoothly(sky_colour(normalize(screen_ray)), gl_FragCoord.xy), 1.0);
#endif
}
