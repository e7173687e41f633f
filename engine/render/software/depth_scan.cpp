#include "render/software/depth_scan.h"

#include <cstring>

#include "core/parallel.h"
#include "scene/frame/frame_block.h"

namespace eyepoint {
namespace {

constexpr int band_rows = 16;
constexpr std::size_t bound_count = 5;

// How far a point is inside the near plane and each side of the picture.
std::array<float, bound_count> margins_of(vec3 point, vec2 size_px) {
    return {point.z - near_plane_m, point.x, size_px.x * point.z - point.x, point.y,
            size_px.y * point.z - point.y};
}

vec3 projected(vec3 point) { return vec3{point.x, point.y, near_plane_m} * (1.0f / point.z); }

// The first pixel whose centre is past this place, which must not be below -0.5.
int first_centre_past(float place_px) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): the sum is never negative
    return static_cast<int>(place_px + 0.5f);
}

// It is the same for both triangles that share it, so no pixel falls between them.
struct ScanEdge {
    ScanEdge(vec3 low, vec3 high) : start{low}, run{(high.x - low.x) / (high.y - low.y)} {}
    [[nodiscard]] int column_at(float y) const { return first_centre_past(start.x + run * (y - start.y)); }

    vec2 start;
    float run;
};

// Most spans are short, so a whole vector at a time, with its spare lanes idle, saves wrong guesses at the
// end.
void raise_span(float* span, int count, float depth, float slope) {
    using Lanes = float __attribute__((vector_size(16)));
    Lanes along{0.0f, 1.0f, 2.0f, 3.0f};
    const auto raise = [&](float* four) {
        Lanes held;
        std::memcpy(&held, four, sizeof held);  // a span may start at any pixel, so it is not aligned
        const Lanes offered = along < static_cast<float>(count) ? depth + slope * along : Lanes{};
        held = held > offered ? held : offered;
        std::memcpy(four, &held, sizeof held);
        along += 4.0f;
    };
    float* at = span;
    do {
        raise(at);
        raise(at + 4);
        at += scan_spare_columns;
    } while (at < span + count);
}

}  // namespace

ScanBatch::ScanBatch(std::vector<vec3> points, ivec2 size_px)
    : size_px_{size_px}, points_{std::move(points)} {
    corners_.reserve(points_.size());
    for (const vec3& point : points_) {
        std::uint32_t beyond = 0;
        for (const float margin : margins_of(point, size_px)) beyond = 2 * beyond + (margin < 0.0f ? 1 : 0);
        corners_.push_back({projected(point), beyond});
    }
}

void ScanBatch::add(std::span<const std::uint16_t> triangles) {
    for (std::size_t i = 0; i < triangles.size(); i += 3) {
        const Corner &a = corners_[triangles[i]], &b = corners_[triangles[i + 1]],
                     &c = corners_[triangles[i + 2]];
        if ((a.beyond | b.beyond | c.beyond) == 0)
            add_on_screen(a.on_screen, b.on_screen, c.on_screen);
        else if ((a.beyond & b.beyond & c.beyond) == 0)
            add_clipped({points_[triangles[i]], points_[triangles[i + 1]], points_[triangles[i + 2]]});
    }
}

// Sutherland and Hodgman (1974). An edge is always cut from its inner end, so that neighbours agree.
void ScanBatch::add_clipped(std::array<vec3, 3> points) {
    thread_local std::vector<vec3> polygon;
    thread_local std::vector<vec3> kept;
    polygon.assign(points.begin(), points.end());
    for (std::size_t bound = 0; bound < bound_count; ++bound) {
        const auto margin = [&](vec3 point) { return margins_of(point, size_px_)[bound]; };
        const auto crossing = [&](vec3 inner, vec3 outer) {
            return inner + (outer - inner) * (margin(inner) / (margin(inner) - margin(outer)));
        };
        kept.clear();
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const vec3 from = polygon[i];
            const vec3 to = polygon[(i + 1) % polygon.size()];
            const bool inside = margin(from) >= 0.0f;
            if (inside) kept.push_back(from);
            if (inside != (margin(to) >= 0.0f))
                kept.push_back(inside ? crossing(from, to) : crossing(to, from));
        }
        polygon.swap(kept);
    }
    for (vec3& point : polygon) point = glm::clamp(projected(point), vec3{0.0f}, vec3{size_px_, 1.0f});
    for (std::size_t i = 2; i < polygon.size(); ++i) add_on_screen(polygon[0], polygon[i - 1], polygon[i]);
}

inline void ScanBatch::add_on_screen(vec3 a, vec3 b, vec3 c) {
    const int first_row = first_centre_past(std::min(std::min(a.y, b.y), c.y));
    const int end_row = first_centre_past(std::max(std::max(a.y, b.y), c.y));
    if (first_row == end_row || !((b.x - a.x) * (c.y - a.y) > (c.x - a.x) * (b.y - a.y))) return;
    triangles_.push_back({{a, b, c}, first_row, end_row});
    first_row_ = std::min(first_row_, first_row);
    end_row_ = std::max(end_row_, end_row);
}

void ScanBatch::draw(Image<float>& depths, int first_row, int end_row) const {
    if (end_row_ <= first_row || first_row_ >= end_row) return;
    for (const Triangle& triangle : triangles_) {
        if (triangle.end_row <= first_row || triangle.first_row >= end_row) continue;
        auto [low, middle, high] = triangle.corners;
        const vec3 normal = glm::cross(middle - low, high - low);
        const vec2 slope = vec2{normal} * (-1.0f / normal.z);
        if (low.y > middle.y) std::swap(low, middle);
        if (middle.y > high.y) std::swap(middle, high);
        if (low.y > middle.y) std::swap(low, middle);
        const ScanEdge whole{low, high};
        const std::array<ScanEdge, 2> parts{{{low, middle}, {middle, high}}};
        const int middle_row = first_centre_past(middle.y);
        for (int row = std::max(triangle.first_row, first_row); row < std::min(triangle.end_row, end_row);
             ++row) {
            const float y = static_cast<float>(row) + 0.5f;
            const int one = whole.column_at(y);
            const int other = parts[row < middle_row ? 0 : 1].column_at(y);
            const int first = std::clamp(std::min(one, other), 0, size_px_.x);
            const int count = std::min(std::max(one, other), size_px_.x) - first;
            const float at_first =
                low.z + glm::dot(slope, vec2{static_cast<float>(first) + 0.5f, y} - vec2{low});
            raise_span(depths.row(row) + first, count, at_first, slope.x);
        }
    }
}

void scan_depths(std::span<const ScanBatch> batches, Image<float>& depths) {
    for_each_index(static_cast<std::size_t>((depths.height() + band_rows - 1) / band_rows),
                   [&](std::size_t band) {
                       const int first_row = static_cast<int>(band) * band_rows;
                       const int end_row = std::min(first_row + band_rows, depths.height());
                       std::fill(depths.row(first_row), depths.row(end_row), 0.0f);
                       for (const ScanBatch& batch : batches) batch.draw(depths, first_row, end_row);
                   });
}

}  // namespace eyepoint
