#include "render/passes/ground_layout.h"

namespace eyepoint {
namespace {

// Cox and Munk's, for all of a sea's waves. Even a calm has ripples.
double slope_variance(const Wind& wind) { return 0.003 + 0.00512 * std::max(wind.speed_m_s, 1.5); }

// They run before the wind, the shorter ones more widely, each at the speed that deep water gives it.
std::array<vec4, 8> waves_of(const DrawList& list) {
    std::array<vec4, 8> waves{};
    constexpr std::array<double, 8> off_wind_deg{8.0, -24.0, 37.0, -9.0, -58.0, 66.0, 19.0, -41.0};
    const double steepness = std::sqrt(2.0 * 0.75 * slope_variance(list.wind) / waves.size());
    for (std::size_t i = 0; i < waves.size(); ++i) {
        const double length_m = 12.0 * std::pow(0.66, static_cast<double>(i));
        const dvec2 turns_per_m = toward(list.wind.from_deg + 180.0 + off_wind_deg[i]) / length_m;
        const double hertz = std::sqrt(gravity_m_s2(Body::earth) / (2.0 * pi * length_m));
        const double grown =
            0.35 + 0.65 * ease(0.0, 0.8 * length_m, list.wind.speed_m_s);  // long waves need a strong wind
        waves[i] = {turns_per_m,
                    glm::fract(glm::dot(turns_per_m, Place{list.view.eye.position_m}) - hertz * list.time_s),
                    grown * steepness};
    }
    return waves;
}

}  // namespace

GroundLayout GroundLayout::of(const DrawList& list) {
    const GroundList& ground = list.ground;
    const double window_texels = ground.window_tiles * tile_texels;
    const Place eye{list.view.eye.position_m};
    const Place round_part = glm::floor(eye / 16.0) * 16.0;
    const GroundDetail detail = list.scenery().ground_detail;
    const dvec2 cells{detail.map->size()};
    const auto level_of_metre = [&](const glm::dmat2& axes) {
        return 0.5 * std::log2(glm::determinant(axes) * cells.x * cells.y);
    };
    const dvec4 start{detail.fine * eye, detail.coarse * eye};
    return {
        .eye_place_m = {round_part, eye - round_part},
        .tile_layout = {1.0 / (ground.reach_texels() * ground.grid.finest_texel_m),
                        1.0 / (window_texels * ground.grid.finest_texel_m), 0.5 / window_texels,
                        ground.painted_levels - 1},
        .detail_start = glm::mod(start, 256.0),
        .detail_axes = {vec4{detail.fine[0], detail.coarse[0]}, vec4{detail.fine[1], detail.coarse[1]}},
        .detail_cells = {cells, level_of_metre(detail.fine), level_of_metre(detail.coarse)},
        .detail_blocks = glm::floor(start / 256.0),
        .waves = waves_of(list),
        .calm_water = {0.12 * slope_variance(list.wind), glm::fract(glm::dot(dvec2{0.0071f, 0.0043f}, eye)),
                       glm::fract(glm::dot(dvec2{-0.0052f, 0.0131f}, eye)), 0.0}};
}

}  // namespace eyepoint
