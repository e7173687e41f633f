#version 330 core
#extension GL_GOOGLE_include_directive : require
#pragma relay_uniforms
// The one exposure and tone curve. Where the light has four samples to a pixel, the sampler takes their mean.
#include "common/frame.glsl"

uniform sampler2D painted;

noperspective in vec2 screen_place;
out vec4 colour;

void main() { colour = vec4(dithered(to_display(max(textureLod(painted, screen_place, 0.0).rgb, 0.0)), gl_FragCoord.xy), 1.0); }
