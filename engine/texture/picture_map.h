// Turns pictures into cell maps.
#pragma once

#include "texture/cell_map.h"
#include "texture/species.h"

namespace eyepoint {

// The albedo that stands for white in a picture or a scene's colour.
inline constexpr float whitest_albedo = 0.7f;

// The nearest of the patent's shapes, doubled each way once or twice if the picture has the detail for it.
[[nodiscard]] ivec2 map_size_for(ivec2 picture_px);

// From sRGB with its top row first. White is 1 in the map.
[[nodiscard]] CellMap map_of_picture(const Image<Rgba8>& picture, ivec2 size);

// The same for a picture of four independent values, each of which is read from its byte by value_of().
[[nodiscard]] CellMap plain_map_of_picture(const Image<Rgba8>& picture, ivec2 size, vec4 (*value_of)(Rgba8));

// Gives a species the tree that a map shows, cut to its outline and centred on its foot. `aspect` is the
// picture's width over its height. False if the map is all clear.
[[nodiscard]] bool take_tree_from(const CellMap& map, double aspect, Species& species);

}  // namespace eyepoint
