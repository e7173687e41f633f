// A flat rectangle under cell or stripe texture: a sign, a fence, a field, a sheet of smoke.
#pragma once

#include "scene/objects/shapes.h"
#include "texture/transform_maps.h"

namespace eyepoint {

// A period of stripes is this many cells, when a level is chosen for them.
inline constexpr int stripe_cells = 256;

struct FaceStyle {
    std::shared_ptr<const CellMap> map;  // null for stripes
    MapEdges edges = MapEdges::hold;
    float edge_opacity = 0.0f;
    std::size_t modulation = 0;  // tables of the world's TransformMaps
    std::size_t translucency = 0;
    bool brightness_is_opacity = false;  // where the source has no opacity of its own for a table to work on
    vec3 dark{0.0f};                     // the square roots of the albedos at modulations of 0 and 1
    vec3 light{1.0f};
    float opacity = 1.0f;
    bool see_through = false;  // anywhere
    bool smooth = true;
    bool tile_blend = true;
    bool edge_fade = false;
    bool turns_to_eye = false;  // about the vertical
    Label label = Label::structure;

    [[nodiscard]] ivec2 cells() const { return map ? map->size() : ivec2{stripe_cells, 0}; }
    [[nodiscard]] bool blends_tiles() const { return tile_blend && edges == MapEdges::repeat; }
    bool operator==(const FaceStyle&) const = default;
};

// It lies along its own x and z about its centre, and reads rightly from the side of negative y.
struct Face {
    std::shared_ptr<const FaceStyle> style;
    Placement placement;
    vec2 extent_m{1.0f};
    vec2 repeats{1.0f};  // of its map, which is centred on it

    [[nodiscard]] Sphere bound() const {
        return {placement.position_m, 0.5 * glm::length(extent_m) * placement.scale};
    }
    [[nodiscard]] double size_m() const { return 1.3 * bound().radius_m; }
    [[nodiscard]] Face placed(const Placement& at) const {
        return {style, at.apply(placement), extent_m, repeats};
    }

    // From its centre to its right edge and to its top, when it is looked at along a direction.
    [[nodiscard]] std::array<dvec3, 2> half_axes_m(const dvec3& direction) const;
    // The share of a ray's light that it stops.
    [[nodiscard]] float shade(const dvec3& from_m, const dvec3& direction, double blur_m,
                              const TransformMaps& transforms) const;
};

}  // namespace eyepoint
