#include "scene/ground/tile_paint.h"

#include "scene/ground/ground_shadows.h"

namespace eyepoint {
namespace {

Image<Rgba8> magnified(const Image<Rgba8>& parent, ivec2 quarter) {
    const ivec2 first = quarter * (tile_texels / 2);
    return Image<Rgba8>::from(parent.size(), [&](int x, int y) {
        const auto texel = [&](int right, int up) {
            return glm::ivec4{parent.clamped(first.x + (x + right) / 2, first.y + (y + up) / 2)};
        };
        return Rgba8{(texel(0, 0) + texel(1, 0) + texel(0, 1) + texel(1, 1) + 2) / 4};
    });
}

}  // namespace

TilePaint::Texels TilePaint::exact(const PageKey& key, const SharedNode& still) const {
    const std::shared_ptr<const Coat> old = coats_.find(key);
    if (old && old->still.lock() == still) return old->texels;
    const std::shared_ptr<const Tile> tile = tiles_.tile(key);
    const std::uint64_t signature = shadow_signature(*still, *tile, options_.sun);
    Texels texels = old && old->signature == signature
                        ? old->texels
                        : std::make_shared<const Image<Rgba8>>(paint_ground(world_, *still, *tile, options_));
    coats_.replace(key, {texels, still, signature});
    return texels;
}

TilePaint::Quick TilePaint::quick(const PageKey& key, const SharedNode& still) const {
    std::shared_ptr<const Coat> coat = coats_.find(key);
    if (!coat && key.level + 1 == options_.tiles.grid.levels) return {exact(key, still), true};
    if (!coat)
        coat = coats_.get(key, [&] {
            const Texels parent = quick({key.level + 1, key.cell >> 1}, still).texels;
            return Coat{std::make_shared<const Image<Rgba8>>(magnified(*parent, key.cell & 1))};
        });
    return {coat->texels, coat->still.lock() == still};
}

}  // namespace eyepoint
