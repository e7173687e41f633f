#version 330 core
#extension GL_GOOGLE_include_directive : require
// A shadow map holds no opacity, so what is partly clear covers that share of the texels, in an ordered dither.

uniform sampler2DArray maps;

in vec4 cell_and_opacity;  // the third is a tree's map, or is negative

void main() {
    float covered = texture(maps, cell_and_opacity.xyz).a;
    ivec2 texel = ivec2(gl_FragCoord.xy);
    int crossed = texel.x ^ texel.y;
    int rank = (crossed & 1) << 3 | (texel.y & 1) << 2 | (crossed & 2) | (texel.y & 2) >> 1;
    if (16.0 * cell_and_opacity.a * (cell_and_opacity.z < -0.5 ? 1.0 : covered) < float(rank) + 0.5) discard;
}
