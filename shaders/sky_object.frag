#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/sky_object.glsl"

flat in vec4 centre_and_radius;
flat in float brightness;
out vec4 colour;

void main() { colour = sky_object_colour(normalize(pixel_ray(gl_FragCoord.xy)), centre_and_radius, brightness); }
