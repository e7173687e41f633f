#include "scene/ground/tile_paint.h"

#include "scene/ground/ground_shadows.h"

namespace eyepoint {
namespace {

TileImage magnified(const TileImage& parent, ivec2 quarter) {
    if (!parent) return nullptr;
    const ivec2 first = quarter * (tile_texels / 2);
    return std::make_shared<const Image<Rgba8>>(Image<Rgba8>::from(parent->size(), [&](int x, int y) {
        const auto texel = [&](int right, int up) {
            return glm::ivec4{parent->clamped(first.x + (x + right) / 2, first.y + (y + up) / 2)};
        };
        return Rgba8{(texel(0, 0) + texel(1, 0) + texel(0, 1) + texel(1, 1) + 2) / 4};
    }));
}

}  // namespace

TileImages TilePaint::ready(const PageKey& key, const SharedNode& still) const {
    const std::shared_ptr<const Coat> coat = coats_.find(key);
    return coat && coat->still.lock() == still ? coat->images : TileImages{};
}

TileImages TilePaint::images(const PageKey& key, const SharedNode& still) const {
    const std::shared_ptr<const Coat> old = coats_.find(key);
    if (old && old->still.lock() == still) return old->images;
    const std::shared_ptr<const Tile> tile = tiles_.tile(key);
    const std::uint64_t signature = shadow_signature(*still, *tile, options_.sun);
    TileImages made = old && old->signature == signature
                          ? old->images
                          : paint_tile(world_, *still, *tile, options_, latest_->find(key).get());
    latest_->replace(key, made);
    coats_.replace(key, {made, still, signature});
    return made;
}

TilePaint::Quick TilePaint::quick(const PageKey& key, const SharedNode& still) const {
    std::shared_ptr<const Coat> coat = coats_.find(key);
    if (!coat && key.level + 1 == options_.tiles.grid.levels) {
        const TileImages made = images(key, still);
        return {made.paint, true, made.cover};
    }
    if (!coat)
        coat = coats_.get(key, [&] {
            if (const std::shared_ptr<const TileImages> earlier = latest_->find(key)) return Coat{*earlier};
            const Quick parent = quick({key.level + 1, key.cell >> 1}, still);
            return Coat{{magnified(parent.texels, key.cell & 1), magnified(parent.cover, key.cell & 1)}};
        });
    return {coat->images.paint, coat->still.lock() == still, coat->images.cover};
}

}  // namespace eyepoint
