// The mirrors of the uniform blocks that tell of vehicles other than the first, in shaders/common/frame.glsl
// and vehicle_shadow.glsl. A frame with one vehicle uses neither.
#pragma once

#include "scene/frame/shadow_atlas.h"

namespace eyepoint {

struct TrafficBlock {
    struct Lamp {
        alignas(16) vec3 origin_m;
        alignas(16) vec3 forward;
    };
    struct Downwash {
        vec4 on_ground;
        alignas(16) float radius_m;
    };

    int other_lamp_count = 0;
    int other_downwash_count = 0;
    std::array<Lamp, most_other_lamps> other_lamps{};
    std::array<Downwash, most_other_downwashes> other_downwashes{};

    [[nodiscard]] static TrafficBlock of(const DrawList& list);
};

struct ShadowsBlock {
    struct Tile {
        // From a position turned and scaled by to_vehicle_shadow, but not moved, into this tile's unit cube.
        vec3 shift;
        float stretch;
        vec2 corner;  // in texels of the atlas
        float texels;
        float offset_m;  // about two texels, so that a face does not shade itself
        vec4 disc;       // the rotor's centre and radius
        alignas(16) vec3 axis;

        [[nodiscard]] static Tile of(const ShadowTile& tile, const DrawList& list);
    };

    std::array<Tile, most_shadow_tiles> shadow_tiles{};

    [[nodiscard]] static ShadowsBlock of(const ShadowAtlas& atlas, const DrawList& list);
};

}  // namespace eyepoint
