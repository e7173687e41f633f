#include "scene/ground/horizon.h"

#include <bit>
#include <cstring>

#include "core/vectors/rough_math.h"
#include "core/vectors/vector_strip.h"
#include "core/vectors/wide_vectors.h"

namespace eyepoint {
namespace {

constexpr int bearings = 1024;
constexpr int ranges = 60;
constexpr float bearings_per_rad = bearings / two_pi_f;
constexpr float widening = 1.05f;  // of a sine, so that it is no less than its angle

// Most blocks take in only a few columns, and a whole vector at a time saves wrong guesses at how many.
constexpr int columns_at_once = 4;
using Slopes = float __attribute__((vector_size(4 * columns_at_once)));
constexpr Slopes column_numbers{0.0f, 1.0f, 2.0f, 3.0f};

Slopes slopes_at(const float* steepest) {
    Slopes slopes;
    std::memcpy(&slopes, steepest, sizeof slopes);
    return slopes;
}

// Three steps to each doubling, from one metre.
int range_step(float range_m) {
    range_m = glm::clamp(range_m, 1.0f, 1e12f);
    const float cube = range_m * square(range_m);
    return static_cast<int>(std::bit_cast<std::uint32_t>(cube) >> 23U) - 127;
}

// From the eye: the middle of each block of a tile's mesh, at one of its heights.
VectorStrip<3> block_tops_m(const Tile& tile, const dvec3& eye_m, float MeshBlock::*height_m) {
    static_assert(strip_px == square(mesh_blocks));
    const vec3 corner_m{dvec3{tile.area.low, tile.base_height_m} - eye_m};
    VectorStrip<3> tops_m{};
    for (std::size_t i = 0; i < std::min(tile.mesh.blocks.size(), strip_px); ++i)
        tops_m.set(i, corner_m + vec3{tile.mesh.blocks[i].centre_m, tile.mesh.blocks[i].*height_m});
    return tops_m;
}

}  // namespace

Horizon::Horizon(std::span<const std::shared_ptr<const Tile>> tiles, const dvec3& eye_m, Curvature curvature)
    : eye_m_{eye_m},
      curvature_{curvature},
      slopes_{{bearings + columns_at_once, ranges}, -std::numeric_limits<float>::infinity()} {
    with_widest_vectors([&] {
        for (const auto& tile : tiles) add_walls(*tile);
        for (int step = 0; step < ranges; ++step) {
            float* __restrict steepest = slopes_.row(step);
            // The spare columns repeat the first.
            for (int column = 0; column < columns_at_once; ++column)
                steepest[column] = steepest[bearings + column] =
                    glm::max(steepest[column], steepest[bearings + column]);
            for (int column = 0; step > 0 && column < slopes_.width(); ++column)
                steepest[column] = glm::max(steepest[column], slopes_(column, step - 1));
        }
    });
}

// Each block of a tile stands in as a wall across its middle, as high as its lowest ground.
void Horizon::add_walls(const Tile& tile) {
    const std::size_t blocks = std::min(tile.mesh.blocks.size(), strip_px);
    const auto block_m = static_cast<float>(tile.texel_m * tile_texels / mesh_blocks);
    const auto drop_per_m2 = static_cast<float>(curvature_.drop_m(1.0));
    const VectorStrip<3> tops_m = block_tops_m(tile, eye_m_, &MeshBlock::wall_m);
    Strip<float> slopes;
    Strip<int> steps;
    Strip<int> firsts;
    Strip<int> ends;
    for (std::size_t i = 0; i < strip_px; ++i) {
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
        for (int column = firsts[i]; column < ends[i]; column += columns_at_once) {
            float* const some = steepest + (column & (bearings - 1));
            const Slopes held = slopes_at(some);
            const Slopes raised =
                ((column_numbers < static_cast<float>(ends[i] - column)) & (held < slopes[i])) != 0
                    ? Slopes{} + slopes[i]
                    : held;
            std::memcpy(some, &raised, sizeof raised);
        }
    }
}

inline bool Horizon::Arc::is_above(float slope) const {
    using Words = std::uint64_t __attribute__((vector_size(sizeof(Slopes))));
    for (int column = first; column <= last; column += columns_at_once) {
        const auto open = Words(~(slopes_at(steepest + (column & (bearings - 1))) >= slope) &
                                (column_numbers <= static_cast<float>(last - column)));
        if ((open[0] | open[1]) != 0) return false;
    }
    return true;
}

inline Horizon::Arc Horizon::arc_before(dvec2 offset_m, double range_m, double radius_m) const {
    const double bearing = rough_bearing_rad(offset_m) * bearings_per_rad;
    const double half_width = widening * radius_m / range_m * bearings_per_rad;
    return {slopes_.row(std::min(range_step(static_cast<float>(range_m - radius_m)), ranges - 1)),
            floor_to_int(bearing - half_width), floor_to_int(bearing + half_width)};
}

bool Horizon::hides(const dvec3& top_m, double radius_m) const {
    const dvec3 offset_m = top_m - eye_m_;
    const double range_m = glm::length(dvec2{offset_m});
    if (slopes_.values().empty() || range_m <= 2.0 * radius_m) return false;
    const double rise_m = offset_m.z - curvature_.drop_m(range_m - radius_m);
    const double slope = rise_m / (rise_m > 0.0 ? range_m - radius_m : range_m + radius_m);
    return arc_before(offset_m, range_m, radius_m).is_above(static_cast<float>(slope));
}

std::uint64_t Horizon::hidden_blocks(const Tile& tile) const {
    if (slopes_.values().empty()) return 0;
    const std::size_t blocks = std::min(tile.mesh.blocks.size(), strip_px);
    const auto radius_m = static_cast<float>(std::sqrt(0.5) * tile.texel_m * tile_texels / mesh_blocks);
    const auto drop_per_m2 = static_cast<float>(curvature_.drop_m(1.0));
    std::uint64_t hidden = 0;
    with_widest_vectors([&] {
        const VectorStrip<3> tops_m = block_tops_m(tile, eye_m_, &MeshBlock::highest_m);
        Strip<float> slopes;
        Strip<int> steps;
        Strip<int> firsts;
        Strip<int> lasts;
        for (std::size_t i = 0; i < strip_px; ++i) {
            const float range_m = glm::max(glm::length(vec2{tops_m[i]}), 2.0f * radius_m);
            const float rise_m = tops_m[i].z - drop_per_m2 * square(range_m - radius_m);
            const float bearing = rough_bearing_rad(tops_m[i]) * bearings_per_rad;
            const float half_width = widening * radius_m / range_m * bearings_per_rad;
            slopes[i] = rise_m / (range_m - std::copysign(radius_m, rise_m)) +
                        1e30f * static_cast<float>(range_m == 2.0f * radius_m);
            steps[i] = std::min(range_step(range_m - radius_m), ranges - 1);
            firsts[i] = static_cast<int>(std::floor(bearing - half_width));
            lasts[i] = static_cast<int>(std::floor(bearing + half_width));
        }
        for (std::size_t i = 0; i < blocks; ++i)
            hidden |= std::uint64_t{Arc{slopes_.row(steps[i]), firsts[i], lasts[i]}.is_above(slopes[i])} << i;
    });
    return hidden;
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
