#include "scene/ground/horizon.h"

#include <bit>

#include "core/vectors/rough_math.h"
#include "core/vectors/vector_strip.h"
#include "core/vectors/wide_vectors.h"

namespace eyepoint {
namespace {

constexpr int bearings = 1024;
constexpr int ranges = 60;
constexpr float bearings_per_rad = bearings / two_pi_f;

// Three steps to each doubling, from one metre.
int range_step(float range_m) {
    range_m = glm::clamp(range_m, 1.0f, 1e12f);
    const float cube = range_m * square(range_m);
    return static_cast<int>(std::bit_cast<std::uint32_t>(cube) >> 23U) - 127;
}

}  // namespace

Horizon::Horizon(std::span<const std::shared_ptr<const Tile>> tiles, const dvec3& eye_m, Curvature curvature)
    : eye_m_{eye_m},
      curvature_{curvature},
      slopes_{{bearings, ranges}, -std::numeric_limits<float>::infinity()} {
    with_widest_vectors([&] {
        for (const auto& tile : tiles) add_walls(*tile);
        for (int step = 1; step < ranges; ++step) {
            float* __restrict steepest = slopes_.row(step);
            const float* const nearer = slopes_.row(step - 1);
            for (int column = 0; column < bearings; ++column)
                steepest[column] = glm::max(steepest[column], nearer[column]);
        }
    });
}

// Each block of a tile stands in as a wall across its middle, as high as its lowest ground.
void Horizon::add_walls(const Tile& tile) {
    constexpr std::size_t most = square(mesh_blocks);
    const std::size_t blocks = std::min(tile.mesh.blocks.size(), most);
    const auto block_m = static_cast<float>(tile.texel_m * tile_texels / mesh_blocks);
    const vec3 corner_m{dvec3{tile.area.low, tile.base_height_m} - eye_m_};
    const auto drop_per_m2 = static_cast<float>(curvature_.drop_m(1.0));
    VectorStrip<3> tops_m{};
    static_assert(strip_px == most);
    for (std::size_t i = 0; i < blocks; ++i)
        tops_m.set(i, corner_m + vec3{tile.mesh.blocks[i].centre_m, tile.mesh.blocks[i].wall_m});
    Strip<float> slopes;
    Strip<int> steps;
    Strip<int> firsts;
    Strip<int> ends;
    for (std::size_t i = 0; i < most; ++i) {
        const float range_m = glm::max(glm::length(vec2{tops_m[i]}), 0.5f * block_m);
        const float bearing = rough_bearing_rad(tops_m[i]) * bearings_per_rad;
        const float half_width = 0.5f * block_m / range_m * bearings_per_rad;
        steps[i] = range_step(range_m) + 1 + ranges * static_cast<int>(range_m < block_m);
        slopes[i] = (tops_m[i].z - drop_per_m2 * square(range_m + block_m)) / range_m;
        firsts[i] = static_cast<int>(std::ceil(bearing - half_width));
        ends[i] = static_cast<int>(std::floor(bearing + half_width));
    }
    for (std::size_t i = 0; i < blocks; ++i) {
        if (steps[i] >= ranges) continue;
        float* const steepest = slopes_.row(steps[i]);
        for (int column = firsts[i]; column < ends[i]; ++column)
            steepest[column & (bearings - 1)] = glm::max(steepest[column & (bearings - 1)], slopes[i]);
    }
}

inline Horizon::Arc Horizon::arc_before(dvec2 offset_m, double range_m, double radius_m) const {
    const double bearing = rough_bearing_rad(offset_m) * bearings_per_rad;
    const double half_width = 1.05 * radius_m / range_m * bearings_per_rad;  // no less than the arcsine
    return {slopes_.row(std::min(range_step(static_cast<float>(range_m - radius_m)), ranges - 1)),
            floor_to_int(bearing - half_width), floor_to_int(bearing + half_width)};
}

bool Horizon::hides(const dvec3& top_m, double radius_m) const {
    const dvec3 offset_m = top_m - eye_m_;
    const double range_m = glm::length(dvec2{offset_m});
    if (slopes_.values().empty() || range_m <= 2.0 * radius_m) return false;
    const double rise_m = offset_m.z - curvature_.drop_m(range_m - radius_m);
    const double slope = rise_m / (rise_m > 0.0 ? range_m - radius_m : range_m + radius_m);
    const auto [steepest, first, last] = arc_before(offset_m, range_m, radius_m);
    for (int column = first; column <= last; ++column)
        if (!(slope <= steepest[column & (bearings - 1)])) return false;
    return true;
}

// One slope all round is a cone. A plane that falls must fall faster, to stay under it at the cylinder's
// sides.
std::optional<dvec3> Horizon::plane_over(dvec2 offset_m, double radius_m) const {
    const double range_m = glm::length(offset_m);
    if (slopes_.values().empty() || range_m <= 2.0 * radius_m) return std::nullopt;
    const auto [steepest, first, last] = arc_before(offset_m, range_m, radius_m);
    double slope = infinity;
    for (int column = first; column <= last; ++column)
        slope = std::min<double>(slope, steepest[column & (bearings - 1)]);
    if (std::isinf(slope)) return std::nullopt;
    const double cosine = std::sqrt(1.0 - square(radius_m) / glm::dot(offset_m, offset_m));
    return dvec3{-glm::normalize(offset_m) * std::min(slope, slope / cosine), 1.0};
}

}  // namespace eyepoint
