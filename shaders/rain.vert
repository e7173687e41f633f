#version 330 core
#extension GL_GOOGLE_include_directive : require
// A corner of a raindrop's streak. The drops fill a cube that repeats through the world and falls with them, and those
// within its sphere round the eye are drawn.
#include "common/frame.glsl"

uniform vec4 shift_and_side_m;     // of the cubes from the eye, in sides
uniform vec4 streak_and_width_m;   // how far a drop moves past the eye during one exposure
uniform int first_drop;

noperspective out vec2 across_and_along;  // each from -1 to 1
flat out vec4 light_and_opacity;

// Each round multiplies, which carries low bits up, and folds the high bits down.
float drop_random(uint number) {
    for (int i = 0; i < 3; ++i) number = (number ^ (number >> 15u)) * 0x9e3779b1u + 1u;
    return float(number >> 8u) / 16777216.0;
}

void main() {
    const vec2 square[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));
    uint drop = 4u * uint(first_drop + gl_VertexID / 6);
    float side_m = shift_and_side_m.w;
    vec3 place = vec3(drop_random(drop), drop_random(drop + 1u), drop_random(drop + 2u));
    vec3 middle_m = (fract(place + shift_and_side_m.xyz) - 0.5) * side_m;
    float size = 0.6 + 0.8 * drop_random(drop + 3u);
    float range_m = length(middle_m) + 1e-3;
    vec3 direction = middle_m / range_m;

    // A streak is never drawn thinner than a pixel or so, but fainter instead. None is within a cockpit.
    float true_m = size * streak_and_width_m.w;
    float half_width_m = max(true_m, 1.1 * range_m * pixel_rad);
    float opacity = 0.45 * true_m / half_width_m * (1.0 - smoothstep(0.35, 0.5, range_m / side_m)) * smoothstep(1.0, 1.8, range_m);
    // A drop is a lens that shows a wide field of what is round it, and throws light forward.
    vec3 light = 0.95 * ambient_light(vec3(0.0, 0.0, 1.0)) + 0.06 * sun_light * haze_phase(dot(direction, sun_direction));
#ifdef LAMP
    light += 0.3 * lamp_light_head_on(middle_m);
#endif
    light_and_opacity = vec4(seen_through_air(light, direction * range_m), opacity);

    across_and_along = square[gl_VertexID % 6];
    vec3 along_m = 0.5 * size * streak_and_width_m.xyz;
    vec3 across = normalize(cross(direction, along_m) + 1e-9);
    // Seen end on, it is still a spot.
    along_m += half_width_m * cross(across, direction);
    vec3 corner_m = middle_m + across_and_along.x * half_width_m * across + across_and_along.y * along_m;
    gl_Position = opacity > 0.0 ? to_clip * vec4(corner_m, 1.0) : vec4(2.0, 2.0, 0.0, 1.0);
}
