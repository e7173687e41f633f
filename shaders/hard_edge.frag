#version 330 core
#extension GL_GOOGLE_include_directive : require
// Morphological antialiasing (Reshetov, 2009). The length of a stair tells where the true edge crosses a pixel.
// Depth tells where there is an edge, as does colour on a plain solid. Green stands in for brightness.
#include "common/frame.glsl"
#include "common/unevenness.glsl"

uniform sampler2D painted;
uniform sampler2D opaque_depth;
uniform vec2 pixel_size;

out vec4 colour;

// A plain's depth runs smoothly down to the sky's 0, so the sky is set apart.
float depth_at(vec2 place) {
    float depth = textureLod(opaque_depth, place, 0.0).r;
    return depth > 0.0 ? depth : -1.0;
}

// Contrast is judged as the display will show it.
float green_of(vec4 pixel) {
#ifdef LINEAR
    return to_display(pixel.ggg).g;
#else
    return pixel.g;
#endif
}

// What the display shows is mixed, as light itself would let the brighter side swallow the step and leave it jagged.
vec3 covered(vec3 own, vec3 other, float share) {
#ifdef LINEAR
    return from_display(mix(min(to_display(own), 1.0), min(to_display(other), 1.0), share));
#else
    return mix(own, other, share);
#endif
}

float green_at(vec2 place) { return green_of(textureLod(painted, place, 0.0)); }

// How a value changes toward the neighbour on each side, across and up. Derivatives would save reads, but many
// drivers give one for a whole square of four pixels.
struct Changes {
    vec2 before;
    vec2 after;
};

Changes depth_changes(vec2 place, float own) {
    vec3 step_px = vec3(pixel_size, 0.0);
    return Changes(vec2(depth_at(place - step_px.xz), depth_at(place - step_px.zy)) - own,
                   vec2(depth_at(place + step_px.xz), depth_at(place + step_px.zy)) - own);
}

Changes green_changes(vec2 place, float own) {
    vec3 step_px = vec3(pixel_size, 0.0);
    return Changes(vec2(green_at(place - step_px.xz), green_at(place - step_px.zy)) - own,
                   vec2(green_at(place + step_px.xz), green_at(place + step_px.zy)) - own);
}

vec2 unevenness_of(Changes changes) { return unevenness(-changes.before.xyxy, changes.after.xyxy).xy; }

// How far the stair runs one way, and 1 if it ends by the other side crossing into this row.
vec2 follow_stair(vec2 place, vec2 along, vec2 over, float middle, float own_side) {
    const float longest_run_px = 12.0;
    for (float reach = 1.0; reach <= longest_run_px; ++reach) {
        vec2 at = place + reach * along;
        vec2 sides = (vec2(green_at(at), green_at(at + over)) - middle) * own_side;
        if (sides[0] < 0.0 || sides[1] > 0.0) return vec2(reach - 0.5, float(sides[0] < 0.0));
    }
    return vec2(longest_run_px, 0.0);
}

void main() {
    vec2 place = gl_FragCoord.xy * pixel_size;
    vec4 own = textureLod(painted, place, 0.0);
    float depth = depth_at(place);
    Changes changes = depth_changes(place, depth);
    vec2 uneven = unevenness_of(changes);
    if (max(uneven.x, uneven.y) <= least_unevenness * abs(depth)) {
        if (!plain_solid(own)) discard;
        changes = green_changes(place, green_of(own));
        uneven = unevenness_of(changes);
        if (max(uneven.x, uneven.y) <= least_contrast) discard;
    }

    // Most long edges are level, so they win a close contest.
    bool level = uneven.y > 0.5 * uneven.x;
    vec2 along = pixel_size * (level ? vec2(1.0, 0.0) : vec2(0.0, 1.0));
    vec2 over = (pixel_size - along) * (1.0 - 2.0 * step(abs(changes.after), abs(changes.before)));
    vec4 other = textureLod(painted, place + over, 0.0);
    if (abs(green_of(own) - green_of(other)) < least_contrast || in_light_point(own) || in_light_point(other)) discard;

    // A tree in front of the edge hides it, by the depth test.
    gl_FragDepth = min(1.05 * max(depth, depth_at(place + over)), 1.0);

    float middle = 0.5 * (green_of(own) + green_of(other));
    vec2 one = follow_stair(place, along, over, middle, green_of(own) - green_of(other));
    vec2 another = follow_stair(place, -along, over, middle, green_of(own) - green_of(other));
    vec2 nearer = one[0] - 0.1 * one[1] < another[0] - 0.1 * another[1] ? one : another;
    // At a stair's end the edge is half way across the pixel. The shortest stairs are a diagonal, or a speck.
    float stair_px = one[0] + another[0];
    colour = vec4(covered(own.rgb, other.rgb, nearer[1] * (stair_px > 2.0 ? 0.5 - nearer[0] / stair_px : 0.25)), 1.0);
}
