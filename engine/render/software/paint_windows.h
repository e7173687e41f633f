// Reads the ground's paint for a strip of pixels, from the tiles as they lie in their levels' windows.
#pragma once

#include "render/software/strip.h"
#include "scene/ground/ground.h"

namespace eyepoint {

// The ground must outlive it.
class PaintWindows {
public:
    explicit PaintWindows(const GroundList& ground, TileImage PaintedTile::*which = &PaintedTile::texels)
        : window_tiles_{ground.window_tiles},
          slots_(ground.slot_of({ground.painted_levels + 1, ivec2{0}}), blank_.row(0)) {
        for (const PaintedTile& tile : ground.paint)
            if (tile.*which) slots_[ground.slot_of(tile.key)] = (tile.*which)->row(0);
    }

    // A place runs from 0 to 1 across its window.
    void read(const Strip<float>& levels, const VectorStrip<2>& places, VectorStrip<4>& paint) const {
        const auto texels = static_cast<float>(window_tiles_ * tile_texels);
        Neighbours around;
        Strip<int> slots;
        Strip<int> within;
        for (std::size_t i = 0; i < strip_px; ++i) {
            const ivec2 at = around.aim(i, (places[i] + 1.0f) * texels);
            const ivec2 slot = at / tile_texels & (window_tiles_ - 1);
            slots[i] = (static_cast<int>(levels[i]) * window_tiles_ + slot.y) * window_tiles_ + slot.x;
            within[i] = (at.y & last) * tile_texels + (at.x & last);
        }
        int apart = 0;
        for (std::size_t i = 0; i < strip_px; ++i) apart |= (slots[i] ^ slots[0]) | on_rim(within[i]);
        if (apart == 0) {
            const Rgba8* const tile = slots_[static_cast<std::size_t>(slots[0])];
            return around.smooth([&](std::size_t i) { return tile + within[i]; }, tile_texels, paint);
        }
        Strip<const Rgba8*> firsts;
        static_assert(2 * strip_px <= tile_texels);
        std::array<Rgba8, 2 * tile_texels> gathered;  // two rows, as of a tile
        for (std::size_t i = 0; i < strip_px; ++i) {
            firsts[i] = slots_[static_cast<std::size_t>(slots[i])] + within[i];
            if (on_rim(within[i]) == 0) continue;
            const std::array<Rgba8, 4> four = across_tiles(slots[i], within[i]);
            std::copy_n(&four[0], 2, &gathered[2 * i]);
            std::copy_n(&four[2], 2, &gathered[2 * i + tile_texels]);
            firsts[i] = &gathered[2 * i];
        }
        around.smooth([&](std::size_t i) { return firsts[i]; }, tile_texels, paint);
    }

private:
    static constexpr int last = tile_texels - 1;

    // 1 for a texel whose neighbours are partly in other tiles.
    static int on_rim(int within) {
        return static_cast<int>((within & last) == last) | static_cast<int>(within >= last * tile_texels);
    }

    [[nodiscard]] std::array<Rgba8, 4> across_tiles(int slot, int within) const {
        const int row_mask = (window_tiles_ - 1) * window_tiles_;
        const int column_mask = window_tiles_ - 1;
        const auto texel = [&](int right, int up) {
            const ivec2 at = ivec2{within % tile_texels, within / tile_texels} + ivec2{right, up};
            const int beside = (slot & ~(row_mask | column_mask)) |
                               ((slot + at.x / tile_texels) & column_mask) |
                               ((slot + at.y / tile_texels * window_tiles_) & row_mask);
            return slots_[static_cast<std::size_t>(beside)][(at.y & last) * tile_texels + (at.x & last)];
        };
        return {texel(0, 0), texel(1, 0), texel(0, 1), texel(1, 1)};
    }

    Image<Rgba8> blank_{ivec2{tile_texels}};
    int window_tiles_;
    std::vector<const Rgba8*> slots_;
};

}  // namespace eyepoint
