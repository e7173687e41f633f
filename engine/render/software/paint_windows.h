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
        for (std::size_t i = 0; i < strip_px; ++i) {
            if ((within[i] & last) != last && within[i] < last * tile_texels)
                around.take(i, slots_[static_cast<std::size_t>(slots[i])] + within[i], tile_texels);
            else
                around.take(i, across_tiles(slots[i], within[i]).data(), 2);
        }
        around.smooth(paint);
    }

private:
    static constexpr int last = tile_texels - 1;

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
