#version 330 core
#extension GL_GOOGLE_include_directive : require
// One point for each square of the picture. It is drawn only if a hard edge crosses the square.
#include "common/unevenness.glsl"

uniform sampler2D opaque_depth;
uniform sampler2D painted;
uniform vec2 size_px;

flat out vec2 pixel_size;

const float square_px = 8.0;

// Four depths from the left side of the square to its right.
vec4 row_of_depths(vec2 first_px) {
    vec4 depths;
    for (int i = 0; i < 4; ++i) depths[i] = textureLod(opaque_depth, (first_px + vec2(3 * i, 0.0)) / size_px, 0.0).r;
    return depths;
}

bool has_seam(vec2 corner_px) {
    float least = 1.0;
    float most = 0.0;
    for (int i = 0; i < 16; ++i) {
        vec4 pixel = textureLod(painted, (corner_px + 3.0 * vec2(i % 4, i / 4) - 0.5) / size_px, 0.0);
        least = plain_solid(pixel) ? min(least, pixel.g) : least;
        most = plain_solid(pixel) ? max(most, pixel.g) : most;
    }
    return most - least > least_contrast;
}

void main() {
    int across = int(ceil(size_px.x / square_px));
    vec2 corner_px = max(min(square_px * vec2(gl_VertexID % across, gl_VertexID / across), size_px - square_px), 0.0);
    mat4 rows;
    for (int i = 0; i < 4; ++i) rows[i] = row_of_depths(corner_px + vec2(0.0, 3 * i) - 0.5);
    mat4 columns = transpose(rows);
    vec4 uneven = vec4(0.0);
    for (int i = 1; i < 3; ++i)
        uneven = max(uneven, max(unevenness(rows[i] - rows[i - 1], rows[i + 1] - rows[i]),
                                 unevenness(columns[i] - columns[i - 1], columns[i + 1] - columns[i])));
    vec4 nearest = max(max(rows[0], rows[1]), max(rows[2], rows[3]));
    float depth = max(max(nearest.x, nearest.y), max(nearest.z, nearest.w));
    bool crossed = any(greaterThan(uneven, vec4(least_unevenness * depth))) || has_seam(corner_px);

    depth = min(1.05 * depth, 1.0);  // so that a tree in front hides it
#ifndef CLIP_CONTROL
    depth = 2.0 * depth - 1.0;
#endif
    vec2 middle = (corner_px + 0.5 * min(size_px, square_px)) / size_px * 2.0 - 1.0;
    pixel_size = 1.0 / size_px;
    gl_Position = vec4(crossed ? middle : vec2(9.0), depth, 1.0);
}
