#include "texture/cell_map.h"

namespace eyepoint {
namespace {

std::vector<Image<vec4>> all_levels(Image<vec4> finest) {
    std::vector<Image<vec4>> levels;
    levels.push_back(std::move(finest));
    while (levels.back().values().size() > 1) levels.push_back(halved(levels.back()));
    return levels;
}

}  // namespace

float CellMap::coverage(vec2 at, float footprint) const {
    if (std::min(at.x, at.y) < 0.0f || std::max(at.x, at.y) >= 1.0f) return 0.0f;
    const int level = std::ilogb(std::max(1.5f * footprint * static_cast<float>(levels[0].height()), 1.0f));
    const Image<Rgba8>& cells = levels[std::min(static_cast<std::size_t>(level), levels.size() - 1)];
    const ivec2 cell{at * vec2{cells.size()}};
    return static_cast<float>(cells.clamped(cell.x, cell.y).a) / 255.0f;
}

CellMap translucent_cell_map(Image<vec4> covered_colour, float coverage_gain) {
    const std::vector<Image<vec4>> levels = all_levels(std::move(covered_colour));
    CellMap map{std::vector<Image<Rgba8>>(levels.size())};
    for (std::size_t level = levels.size(); level-- > 0;) {
        map.levels[level] = Image<Rgba8>::from(levels[level].size(), [&](int x, int y) {
            const vec4 cell = levels[level](x, y);
            if (cell.a > 0.0f) return to_rgba8({glm::sqrt(vec3{cell} / cell.a), coverage_gain * cell.a});
            Rgba8 borrowed = level + 1 < levels.size() ? map.levels[level + 1](x / 2, y / 2) : Rgba8{0};
            borrowed.a = 0;
            return borrowed;
        });
    }
    return map;
}

CellMap plain_cell_map(Image<vec4> values) {
    CellMap map;
    for (const Image<vec4>& level : all_levels(std::move(values)))
        map.levels.push_back(
            Image<Rgba8>::from(level.size(), [&](int x, int y) { return to_rgba8(level(x, y)); }));
    return map;
}

Image<vec4> blend_tile_edges(Image<vec4> tile) {
    const auto blend = [](vec4& cell, vec4& mirror, int from_edge) {
        const vec4 exchange = (mirror - cell) * (0.45f - 0.1f * static_cast<float>(from_edge));
        cell += exchange;
        mirror -= exchange;
    };
    constexpr int band_cells = 5;
    for (int i = 0; i < band_cells; ++i)
        for (int y = 0; y < tile.height(); ++y) blend(tile(i, y), tile(tile.width() - 1 - i, y), i);
    for (int i = 0; i < band_cells; ++i)
        for (int x = 0; x < tile.width(); ++x) blend(tile(x, i), tile(x, tile.height() - 1 - i), i);
    return tile;
}

}  // namespace eyepoint
