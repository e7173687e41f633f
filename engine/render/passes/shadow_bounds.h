#pragma once

#include "render/gl/pixel_box.h"
#include "scene/frame/shadow_atlas.h"

namespace eyepoint {

// The part of a target that holds the first vehicle's shadow on the ground. No other part need look for it.
[[nodiscard]] PixelBox vehicle_shadow_bounds(const DrawList& list, ivec2 size_px);

// The same for each tile of the atlas.
[[nodiscard]] std::vector<PixelBox> atlas_shadow_bounds(const DrawList& list, const ShadowAtlas& atlas,
                                                        ivec2 size_px);

struct ShadowRegion {
    PixelBox box;
    bool first = false;  // whether the first vehicle's shadow may fall in it
    ShadowSet others;
};

// Cuts a picture into boxes, and says which of these bounds each one touches.
[[nodiscard]] std::vector<ShadowRegion> shadow_regions(ivec2 size_px, const PixelBox& first,
                                                       std::span<const PixelBox> others);

}  // namespace eyepoint
