// What the Earth's and the Moon's materials are painted from.
#pragma once

#include <cstring>

#include "core/vectors/vector_strip.h"
#include "scene/ground/ground_materials.h"
#include "terrain/sparse_posts.h"

namespace eyepoint {

// A tile is painted a strip at a time, in plain loops that the compiler vectorises.
class MaterialPainter {
public:
    MaterialPainter(const World& world, const Tile& tile, const SunwardHeights& heights_m)
        : world_{world},
          heights_m_{heights_m},
          ground_{tile.area.low, tile.texel_m, Image<double>::from(ivec2{tile_texels}, [&](int x, int y) {
                      return tile.base_height_m + heights_m(x, y);
                  })} {}

protected:
    static constexpr int strip_texels = strip_px;

    // It has one more row and column than the tile, for taking differences.
    [[nodiscard]] Image<double> noise(std::string_view name, const FractalShape& shape) const {
        HeightPatch patch{ground_.origin, ground_.spacing_m, Image<double>{ivec2{tile_texels + 1}}};
        add_for_drawing(Fractal{world_.plan().seed.with(name), shape}, patch);
        return std::move(patch.heights_m);
    }

    static vec2 companded(vec2 slope) { return 0.5f + 0.5f * slope / (0.4f + glm::abs(slope)); }

    // By whole words, on a little-endian processor.
    static void pack(const VectorStrip<4>& values, Rgba8* texels) {
        Strip<std::uint32_t> words;
        const auto byte = [](float unit) { return std::uint32_t{to_byte(unit)}; };
        for (std::size_t i = 0; i < strip_px; ++i)
            words[i] = byte(values[i].r) | byte(values[i].g) << 8U | byte(values[i].b) << 16U |
                       byte(values[i].a) << 24U;
        std::memcpy(static_cast<void*>(texels), words.data(), sizeof words);
    }

    const World& world_;
    const SunwardHeights& heights_m_;
    HeightPatch ground_;
};

[[nodiscard]] GroundMaterials earth_materials(const World& world, const Tile& tile,
                                              const SunwardHeights& heights_m);
[[nodiscard]] GroundMaterials moon_materials(const World& world, const Tile& tile,
                                             const SunwardHeights& heights_m);

}  // namespace eyepoint
