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

const Image<Rgba8>& CellMap::level_for(float footprint) const {
    const int level = std::ilogb(std::max(1.5f * footprint * static_cast<float>(size().y), 1.0f));
    return levels[std::min(static_cast<std::size_t>(level), levels.size() - 1)];
}

Image<vec4> CellMap::source() const {
    return Image<vec4>::from(size(), [&](int x, int y) {
        return holds_colour ? covered_colour_of(levels[0](x, y)) : vec4{levels[0](x, y)} / 255.0f;
    });
}

CellMap translucent_cell_map(Image<vec4> covered_colour, float coverage_gain) {
    const std::vector<Image<vec4>> levels = all_levels(std::move(covered_colour));
    CellMap map{std::vector<Image<Rgba8>>(levels.size()), true};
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

Image<vec4> blend_tile_edges(Image<vec4> tile, int band_cells) {
    const ivec2 band = glm::min(tile.size() / 2, band_cells);
    const auto blend = [](vec4& cell, vec4& mirror, int from_edge, int width) {
        const vec4 exchange = (mirror - cell) * (0.5f - (0.5f * static_cast<float>(from_edge) + 0.25f) /
                                                            static_cast<float>(width));
        cell += exchange;
        mirror -= exchange;
    };
    for (int i = 0; i < band.x; ++i)
        for (int y = 0; y < tile.height(); ++y) blend(tile(i, y), tile(tile.width() - 1 - i, y), i, band.x);
    for (int i = 0; i < band.y; ++i)
        for (int x = 0; x < tile.width(); ++x) blend(tile(x, i), tile(x, tile.height() - 1 - i), i, band.y);
    return tile;
}

CellMap blend_tile_edges(const CellMap& map, int band_cells) {
    if (band_cells == 0) return map;
    Image<vec4> blended = blend_tile_edges(map.source(), band_cells);
    return map.holds_colour ? translucent_cell_map(std::move(blended)) : plain_cell_map(std::move(blended));
}

ivec2 nearest_map_shape(ivec2 picture_px) {
    const double octaves = std::log2(static_cast<double>(picture_px.x) / picture_px.y);
    const ivec2 shape =
        map_shapes.at(static_cast<std::size_t>(std::min(std::lround(0.5 * std::abs(octaves)), 2L)));
    return octaves >= 0.0 ? shape : ivec2{shape.y, shape.x};
}

}  // namespace eyepoint
