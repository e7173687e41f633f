#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"

layout(location = 0) in vec3 position_m;
layout(location = 1) in vec4 offset_radius_blur_px;
layout(location = 2) in vec4 colour_and_peak_in;

uniform sampler2D opaque_depth;
uniform vec2 clip_per_px;

out vec4 spot_px;
flat out vec4 colour_and_peak;
flat out vec3 beneath;

void main() {
    spot_px = offset_radius_blur_px;
    colour_and_peak = colour_and_peak_in;
    gl_Position = to_clip * vec4(position_m, 1.0);
    beneath = seen_through_air(bounce_light, position_m);

    // The ground at a light's own pixel may be nearer than it is, so any of the nine pixels round it will do.
    ivec2 middle = ivec2((gl_Position.xy / gl_Position.w + 1.0) / clip_per_px);
    float farthest = 1.0;
    for (int i = 0; i < 9; ++i) {
        ivec2 pixel = clamp(middle + ivec2(i % 3, i / 3) - 1, ivec2(0), textureSize(opaque_depth, 0) - 1);
        farthest = min(farthest, texelFetch(opaque_depth, pixel, 0).r);
    }
    if (farthest * gl_Position.w < 1.01 * near_m) gl_Position.xy += spot_px.xy * clip_per_px * gl_Position.w;
}
