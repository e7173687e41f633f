#include "scene/ground/sky_visibility.h"

#include "scene/query/world_query.h"

namespace eyepoint {
namespace {

// On coarser tiles the ground stands in for the crowns themselves.
constexpr float coarsest_roofed_m = 2.0f;

struct CrownFinder {
    const Tile& tile;
    const SunwardHeights& heights_m;
    Image<float> visible{ivec2{tile_texels}, 1.0f};

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return tile.area.distance_m(Place{sphere.centre_m}) < sphere.radius_m;
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        return tile.area.grown(layout.largest_m);
    }

    void meet(const auto& /*feature*/, const Found& /*found*/) {}
    void meet(const Tree& tree, const Found& /*found*/) {
        const auto texel_m = static_cast<float>(tile.texel_m);
        const vec2 middle{(Place{tree.foot_m} - tile.area.low) / tile.texel_m};
        const float reach =
            std::min(1.5f * tree.half_width, 0.5f + tree.half_width) * tree.height_m / texel_m;
        const float darkest = 0.42f * ease(coarsest_roofed_m, 0.5f, texel_m);
        const auto foot_m = static_cast<float>(tree.foot_m.z - tile.base_height_m);
        const ivec2 first = glm::max(ivec2{glm::ceil(middle - reach)}, 0);
        const ivec2 last = glm::min(ivec2{glm::floor(middle + reach)}, tile_texels - 1);
        for (int y = first.y; y <= last.y; ++y)
            for (int x = first.x; x <= last.x; ++x) {
                const vec2 out = (vec2{x, y} - middle) * (1.0f / reach);
                // Not for one that stands on a roof, say.
                const float near = std::abs(heights_m(x, y) - foot_m) < tree.height_m ? darkest : 0.0f;
                visible(x, y) *= 1.0f - near * square(std::max(1.0f - glm::dot(out, out), 0.0f));
            }
    }
};

}  // namespace

Image<float> sky_visibility(const World& world, const Tile& tile, const SunwardHeights& heights_m) {
    CrownFinder finder{tile, heights_m};
    if (tile.texel_m < coarsest_roofed_m)
        WorldQuery{world}.walk(finder,
                               {ObjectSet::listed | ObjectSet::planted_woods | ObjectSet::endless_woods});
    // Leaves pass and scatter light, so even the floor of a thick wood keeps some.
    for (float& share : finder.visible.values()) share = 0.4f + 0.6f * share;
    return std::move(finder.visible);
}

}  // namespace eyepoint
