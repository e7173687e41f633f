#include "texture/level_sheets.h"

namespace eyepoint {
namespace {

// Past its own size, the picture repeats.
void paste(const Image<Rgba8>& picture, ivec2 size, ivec2 corner, Image<Rgba8>& sheet) {
    for (int y = 0; y < size.y; ++y) {
        const Rgba8* row = picture.row(y % picture.height());
        std::copy_n(row, size.x - picture.width(),
                    std::copy_n(row, picture.width(), sheet.row(corner.y + y) + corner.x));
    }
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
    paste(map.levels[0], size, ivec2{0}, sheet);
    for (int level = 1; std::min(size.x, size.y) >> level > 1; ++level) {
        const ivec2 cells = size >> level;
        const ivec2 corner = level == 1 ? ivec2{size.x, 0} : ivec2{size.x * 3 / 2, size.y - 4 * cells.y};
        for (const int half : {0, 1})
            paste(blended_level(map, static_cast<float>(2 * level + half) / 2.0f, MapEdges::hold), cells,
                  corner + ivec2{0, half * cells.y}, sheet);
    }
    return sheet;
}

Image<Rgba8> repeat_sheet(const CellMap& map, int step) {
    const ivec2 size = map.size();
    // Rows a power of two apart would compete for one place in a processor's cache.
    Image<Rgba8> sheet{{2 * size.x + 16, size.y + 1}};
    for (int level = 0; level < repeat_sheet_levels; ++level)
        paste(blended_level(map, static_cast<float>(repeat_sheets * level + step) / repeat_sheets,
                            MapEdges::repeat),
              (size >> level) + 1, {2 * (size.x - (size.x >> level)) + level, 0}, sheet);
    return sheet;
}

}  // namespace eyepoint
