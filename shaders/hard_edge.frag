#version 330 core
#extension GL_GOOGLE_include_directive : require
// Morphological antialiasing (Reshetov, 2009). The length of a stair tells where the true edge crosses a pixel.
// Depth tells where there is an edge, as does colour on a plain solid. Green stands in for brightness.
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

// How far the stair runs on, forward and back, and whether each end is the other side crossing into this row.
// A software renderer leaves the loop once all its pixels are done, and most stairs are short. With no side, there is no stair.
void follow_stair(vec2 place, vec2 along, vec2 over, float middle, float own_side, out vec2 runs, out vec2 crossed_in) {
    runs = vec2(own_side == 0.0 ? 1.0 : 12.0);
    crossed_in = vec2(0.0);
    float reach = 1.0;
    do {
        vec4 at = place.xyxy + reach * vec4(along, -along);
        vec4 sides = (vec4(green_at(at.xy), green_at(at.zw), green_at(at.xy + over), green_at(at.zw + over)) - middle) * own_side;
        for (int way = 0; way < 2; ++way)
            if (runs[way] == 12.0 && (sides[way] < 0.0 || sides[way + 2] > 0.0)) {
                runs[way] = reach == 1.0 ? 0.5 : 0.75 * reach;
                crossed_in[way] = float(sides[way] < 0.0);
            }
        reach *= 2.0;
    } while (reach <= 8.0 && max(runs[0], runs[1]) == 12.0);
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
    bool hard = max(uneven.x, uneven.y) > least_unevenness * abs(depth);

    vec4 own = textureLod(painted, place, 0.0);
    vec2 green_to_inner = -outward * vec2(dFdx(own.g), dFdy(own.g));
    if (!hard && plain_solid(own)) {
        to_inner = green_to_inner;
        to_outer = vec2(green_at(place + vec2(step_px.x, 0.0)), green_at(place + vec2(0.0, step_px.y))) - own.g;
        uneven = unevenness(-to_inner.xyxy, to_outer.xyxy).xy;
        hard = max(uneven.x, uneven.y) > least_contrast;
    }

    // Most long edges are level, so they win a close contest.
    bool level = uneven.y > 0.5 * uneven.x;
    vec2 along = pixel_size * (level ? vec2(1.0, 0.0) : vec2(0.0, 1.0));
    vec2 over = (pixel_size - along) * outward * sign(abs(to_outer) - abs(to_inner));
    vec3 other = textureLod(painted, place + over, 0.0).rgb;
    hard = hard && abs(own.g - other.g) >= least_contrast;

    vec2 runs, crossed_in;
    follow_stair(place, along, over, 0.5 * (own.g + other.g), hard ? own.g - other.g : 0.0, runs, crossed_in);
    vec2 ranks = runs - 0.1 * crossed_in;
    vec2 nearer = ranks[0] < ranks[1] ? vec2(runs[0], crossed_in[0]) : vec2(runs[1], crossed_in[1]);
    // At a stair's end the edge is half way across the pixel. The shortest stairs are a diagonal, or a speck.
    float stair_px = runs[0] + runs[1];
    colour = vec4(mix(own.rgb, other, nearer.y * (stair_px > 2.0 ? 0.5 - nearer.x / stair_px : 0.25)), 1.0);
}
