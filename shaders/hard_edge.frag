#version 330 core
#extension GL_GOOGLE_include_directive : require
// Morphological antialiasing (Reshetov, 2009). The length of a stair tells where the true edge crosses a pixel.
// Green stands in for brightness.

uniform sampler2D painted;

flat in vec2 pixel_size;
out vec4 colour;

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
    vec3 own = textureLod(painted, place, 0.0).rgb;
    vec4 step_px = vec4(pixel_size.x, 0.0, 0.0, pixel_size.y);
    vec4 contrasts = abs(own.g - vec4(green_at(place + step_px.xy), green_at(place - step_px.xy),
                                      green_at(place + step_px.zw), green_at(place - step_px.zw)));
    vec2 greatest = max(contrasts.xz, contrasts.yw);
    if (max(greatest.x, greatest.y) < 0.05) discard;

    // Most long edges are level, so they win a close contest.
    bool level = greatest.y > 0.85 * greatest.x;
    vec2 along = level ? step_px.xy : step_px.zw;
    vec2 over = level ? (contrasts.z > contrasts.w ? step_px.zw : -step_px.zw) : (contrasts.x > contrasts.y ? step_px.xy : -step_px.xy);
    vec3 other = textureLod(painted, place + over, 0.0).rgb;
    vec2 forward = run_of_stair(place, along, over, 0.5 * (own.g + other.g), own.g - other.g);
    vec2 back = run_of_stair(place, -along, over, 0.5 * (own.g + other.g), own.g - other.g);
    vec2 nearer = forward.x - 0.1 * forward.y < back.x - 0.1 * back.y ? forward : back;
    // At a stair's end the edge is half way across the pixel. The shortest stairs are a diagonal, or a speck.
    float stair_px = forward.x + back.x;
    colour = vec4(mix(own, other, nearer.y * (stair_px > 2.0 ? 0.5 - nearer.x / stair_px : 0.25)), 1.0);
}
