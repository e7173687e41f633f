// The ground's depth -> its colour, by scan lines on the CPU, with the functions of ground.frag. A software
// OpenGL waits for each texel before it asks for the next; here a whole strip of a row asks at once. It uses
// no OpenGL, and rows run upward.
#pragma once

#include "render/gl/pixel_box.h"
#include "scene/frame/frame_block.h"
#include "scene/frame/shadow_atlas.h"

namespace eyepoint {

// What is in front of the ground already.
struct Painted {
    // If so, a pixel with any opacity is kept; else the picture is begun anew, in black.
    bool anything = false;
    const Image<std::uint16_t>* bare = nullptr;  // 0 where the ground will be hidden
};

// That of a vehicle other than the first.
struct ScanShadow {
    PixelBox shaded;  // where it may fall
    ShadowTile tile;
    glm::mat4 to_box;
};

struct GroundScan {
    const DrawList& list;
    const FrameBlock& frame;
    const Image<float>& depths;
    Painted painted;
    const Image<Rgba8>& sheets;  // of the detail map, each above the last
    const Image<float>& vehicle_shadow_map;
    PixelBox shaded;  // where that shadow may fall
    const Image<float>* shadow_atlas = nullptr;
    std::span<const ScanShadow> other_shadows{};
    const Image<float>* lamp_maps = nullptr;  // a square for each lamp, side by side
};

// On all cores. The picture has blue first, and may be narrower than the depths and the mask.
void scan_ground(const GroundScan& scan, Image<Rgba8>& picture);

}  // namespace eyepoint
