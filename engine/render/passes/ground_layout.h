// How the ground's paint and its detail map lie about the eye, for shaders/common/ground_layout.glsl.
#pragma once

#include <array>

#include "scene/frame/draw_list.h"

namespace eyepoint {

struct GroundLayout {
    vec4 eye_place_m;   // a round part, then the rest: together they keep their precision far from the origin
    vec4 tile_layout;   // the finest level's reaches and windows per metre; half a texel; the top level
    vec4 detail_start;  // the eye's place among the fine and the coarse repeats of the detail map, modulo 256
    std::array<vec4, 2> detail_axes;  // the repeats in a metre east, and in one north
    vec4 detail_cells;          // across and up the map; then the level of each for a footprint of one metre
    vec4 detail_blocks;         // how many times 256 were taken from `detail_start`
    std::array<vec4, 8> waves;  // as shaders/common/water.glsl reads them
    vec4 calm_water;  // the variance of the slopes that are finer than those; the phases of its two long
                      // ripples

    [[nodiscard]] static GroundLayout of(const DrawList& list);
};

}  // namespace eyepoint
