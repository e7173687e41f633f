#version 330 core
#extension GL_GOOGLE_include_directive : require
// A shadow map holds no opacity, so what is partly clear covers that share of the texels, in an ordered dither.
// Leaves have gaps of their own, and a dither would show in their shadow as a grid.

uniform sampler2DArray maps;

in vec4 cell_and_opacity;  // the third is a tree's map, or is negative

void main() {
    float leaf = step(0.6, texture(maps, cell_and_opacity.xyz, -1.0).a);
    ivec2 texel = ivec2(gl_FragCoord.xy);
    int crossed = texel.x ^ texel.y;
    int rank = (crossed & 1) << 3 | (texel.y & 1) << 2 | (crossed & 2) | (texel.y & 2) >> 1;
    if (16.0 * (cell_and_opacity.z < -0.5 ? cell_and_opacity.a : leaf) < float(rank) + 0.5) discard;
}
