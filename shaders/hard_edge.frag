#version 330 core
#extension GL_GOOGLE_include_directive : require
// Morphological antialiasing (Reshetov, 2009). The length of a stair tells where the true edge crosses a pixel.
// Depth tells where there is an edge, and green stands in for brightness.
#include "common/unevenness.glsl"

uniform sampler2D painted;
uniform sampler2D opaque_depth;

flat in vec2 pixel_size;
out vec4 colour;

// A plain's depth runs smoothly down to the sky's 0, so the sky is set apart.
float depth_at(vec2 place) {
    float depth = textureLod(opaque_depth, place, 0.0).r;
    return depth > 0.0 ? depth : -1.0;
}

float green_at(vec2 place) { return textureLod(painted, place, 0.0).g; }

// How far the stair runs on in one direction, and whether it ends by the other side crossing into this row.
vec2 run_of_stair(vec2 place, vec2 along, vec2 over, float middle, float own_side) {
    const vec4 reaches = vec4(1.0, 2.0, 4.0, 8.0);
    const vec4 lengths = vec4(0.5, 1.5, 3.0, 6.0);
    vec2 run = vec2(12.0, 0.0);
    for (int i = 3; i >= 0; --i) {
        vec2 at = place + reaches[i] * along;
        bool crosses_in = (green_at(at) - middle) * own_side < 0.0;
        bool crosses_out = (green_at(at + over) - middle) * own_side > 0.0;
        if (crosses_in || crosses_out) run = vec2(lengths[i], float(crosses_in));
    }
    return run;
}

void main() {
    vec2 place = gl_FragCoord.xy * pixel_size;
    // Each pixel shares one neighbour's depth across and one up, so only the other two need be read.
    vec2 outward = 4.0 * fract(0.5 * gl_FragCoord.xy) - 2.0;
    float depth = depth_at(place);
    vec2 to_inner = -outward * vec2(dFdx(depth), dFdy(depth));
    vec2 step_px = outward * pixel_size;
    vec2 to_outer = vec2(depth_at(place + vec2(step_px.x, 0.0)), depth_at(place + vec2(0.0, step_px.y))) - depth;
    vec2 uneven = unevenness(-to_inner.xyxy, to_outer.xyxy).xy;
    if (max(uneven.x, uneven.y) <= least_unevenness * abs(depth)) discard;

    // Most long edges are level, so they win a close contest.
    bool level = uneven.y > 0.5 * uneven.x;
    vec2 along = pixel_size * (level ? vec2(1.0, 0.0) : vec2(0.0, 1.0));
    vec2 over = (pixel_size - along) * outward * sign(abs(to_outer) - abs(to_inner));
    vec3 own = textureLod(painted, place, 0.0).rgb;
    vec3 other = textureLod(painted, place + over, 0.0).rgb;
    if (abs(own.g - other.g) < 0.05) discard;

    vec2 forward = run_of_stair(place, along, over, 0.5 * (own.g + other.g), own.g - other.g);
    vec2 back = run_of_stair(place, -along, over, 0.5 * (own.g + other.g), own.g - other.g);
    vec2 nearer = forward.x - 0.1 * forward.y < back.x - 0.1 * back.y ? forward : back;
    // At a stair's end the edge is half way across the pixel. The shortest stairs are a diagonal, or a speck.
    float stair_px = forward.x + back.x;
    colour = vec4(mix(own, other, nearer.y * (stair_px > 2.0 ? 0.5 - nearer.x / stair_px : 0.25)), 1.0);
}
