// The cell maps of walls: so many bays across and storeys up, with windows, some of which are lit at night.
#pragma once

#include "scene/objects/shapes.h"

namespace eyepoint {

enum class Facade { house, shuttered, flats };

inline constexpr float facade_bays = 8.0f;  // and as many storeys
// A point of bare wall. At night it gives no light.
inline constexpr vec2 bare_wall{9.0f / 512.0f, 0.06f};

// The map's first columns hold rows of roof tiles, which on a wall pass for a downpipe.
[[nodiscard]] inline vec2 on_roof_tiles(float down_slope_m) {
    return {2.0f / 512.0f, down_slope_m * (4.0f / 512.0f) / 0.45f};
}

// With this facade's maps, and no mesh.
[[nodiscard]] const Model& facade_model(Facade facade);

}  // namespace eyepoint
