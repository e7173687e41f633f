#include "texture/level_sheets.h"

#include "core/glsl.h"

namespace eyepoint::glsl {

struct Sheets {
#include "shaders/common/level_sheets.glsl"
};

}  // namespace eyepoint::glsl

namespace eyepoint {
namespace {

void paste(const Image<Rgba8>& picture, ivec2 corner, Image<Rgba8>& sheet) {
    for (int y = 0; y < picture.height(); ++y)
        std::copy_n(picture.row(y), picture.width(), sheet.row(corner.y + y) + corner.x);
}

}  // namespace

Image<Rgba8> blended_level(const CellMap& map, float level, MapEdges edges) {
    const auto whole = static_cast<std::size_t>(level);
    const Image<Rgba8>& fine = map.levels.at(whole);
    const float share = glm::fract(level);
    if (share == 0.0f) return fine;
    const Image<Rgba8>& coarse = map.levels.at(whole + 1);
    const auto coarse_at = [&](int x, int y) {
        return glm::ivec4{edges == MapEdges::repeat
                              ? coarse(x & (coarse.width() - 1), y & (coarse.height() - 1))
                              : coarse.clamped(x, y)};
    };
    const auto sixteenths = static_cast<int>(std::lround(16.0f * share));
    return Image<Rgba8>::from(fine.size(), [&](int x, int y) {
        // A fine cell's middle is a quarter of the way from its own coarse cell's to the neighbour's.
        const ivec2 own{x / 2, y / 2};
        const ivec2 next = own + 2 * ivec2{x % 2, y % 2} - 1;
        const glm::ivec4 smoothed = 9 * coarse_at(own.x, own.y) + coarse_at(next.x, next.y) +
                                    3 * (coarse_at(next.x, own.y) + coarse_at(own.x, next.y));
        return Rgba8{(16 * (16 - sixteenths) * glm::ivec4{fine(x, y)} + sixteenths * smoothed + 128) / 256};
    });
}

Image<Rgba8> face_sheet(const CellMap& map) {
    const ivec2 size = map.size();
    Image<Rgba8> sheet{face_sheet_size(size)};
    paste(map.levels[0], ivec2{0}, sheet);
    for (int level = 1; std::min(size.x, size.y) >> level > 1; ++level) {
        const ivec2 cells = size >> level;
        const ivec2 corner = level == 1 ? ivec2{size.x, 0} : ivec2{size.x * 3 / 2, size.y - 4 * cells.y};
        for (const int half : {0, 1})
            paste(blended_level(map, static_cast<float>(2 * level + half) / 2.0f, MapEdges::hold),
                  corner + ivec2{0, half * cells.y}, sheet);
    }
    return sheet;
}

Image<Rgba8> repeat_sheet(const CellMap& map, int step) {
    const ivec2 size = map.size();
    Image<Rgba8> sheet{repeat_sheet_size(size)};
    for (int whole = 0; whole < repeat_sheet_levels; ++whole) {
        const float level = static_cast<float>(repeat_sheets * whole + step) / repeat_sheets;
        std::array<std::uint8_t, 256> faded{};
        for (float value = 0.0f; std::uint8_t & byte : faded)
            byte = to_byte(glsl::Sheets{}.faded_detail(vec4{value++ / 255.0f}, level).x);
        const Image<Rgba8> cells = blended_level(map, level, MapEdges::repeat);
        const auto bordered = [&](int x, int y) {
            const Rgba8 cell = cells((x - 1) & (cells.width() - 1), (y - 1) & (cells.height() - 1));
            return Rgba8{faded[cell.r], faded[cell.g], faded[cell.b], faded[cell.a]};
        };
        paste(Image<Rgba8>::from(cells.size() + 2, bordered), {2 * (size.x - cells.width() + whole), 0},
              sheet);
    }
    return sheet;
}

}  // namespace eyepoint
