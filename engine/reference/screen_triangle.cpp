#include "reference/screen_triangle.h"

namespace eyepoint {

std::optional<ScreenTriangle> ScreenTriangle::of(const std::array<vec3, 3>& corners_m, const View& view) {
    const Field field = view.field();
    const dvec2 size_px{view.size_px};
    std::array<dvec3, 3> points;  // x and y are multiplied by the depth
    std::ranges::transform(corners_m, points.begin(), [&](vec3 corner_m) {
        const dvec3 own = glm::conjugate(view.eye.rotation) * dvec3{corner_m};
        return dvec3{dvec2{own.x - field.low.x * own.y, field.high.y * own.y - own.z} * size_px /
                         (field.high - field.low),
                     own.y};
    });

    dvec2 low{infinity};
    dvec2 high{-infinity};
    const auto include = [&](const dvec3& point) {
        low = glm::min(low, dvec2{point} / point.z);
        high = glm::max(high, dvec2{point} / point.z);
    };
    ScreenTriangle triangle;
    for (std::size_t i = 0; i < 3; ++i) {
        const dvec3& from = points[(i + 1) % 3];
        const dvec3& to = points[(i + 2) % 3];
        triangle.edges_[i] = glm::cross(from, to);
        if (from.z >= near_plane_m) include(from);
        if ((from.z >= near_plane_m) != (to.z >= near_plane_m))
            include(glm::mix(from, to, (near_plane_m - from.z) / (to.z - from.z)));
    }
    const double volume = glm::dot(points[0], triangle.edges_[0]);
    if (!std::isnormal(volume) || !(low.x < size_px.x && low.y < size_px.y && high.x > 0.0 && high.y > 0.0))
        return std::nullopt;
    triangle.anticlockwise_ = volume < 0.0;
    triangle.nearest_corner_ = static_cast<std::uint8_t>(
        std::ranges::min_element(corners_m, {}, [](vec3 corner_m) { return glm::length(corner_m); }) -
        corners_m.begin());
    // By a power of two, so that neighbours' shared edges stay exact opposites; the rest is kept for the
    // depth.
    const double scale = std::copysign(std::exp2(-std::ilogb(volume)), volume);
    for (dvec3& edge : triangle.edges_) edge *= scale;
    triangle.per_m_ = 1.0 / (volume * scale);
    triangle.first_px_ = glm::max(low, 0.0);
    triangle.last_px_ = glm::min(high, size_px - 1.0);
    return triangle;
}

double ScreenTriangle::nearness_at(dvec2 at) const {
    double sum = 0.0;
    for (const dvec3& edge : edges_) {
        const double inside = glm::dot(edge, {at, 1.0});
        if (inside < 0.0 || (inside == 0.0 && (edge.x != 0.0 ? edge.x : edge.y) < 0.0)) return 0.0;
        sum += inside;
    }
    return sum * per_m_ <= 1.0 / near_plane_m ? sum * per_m_ : 0.0;
}

bool ScreenTriangle::touches(dvec2 low, dvec2 high) const {
    return std::ranges::all_of(edges_, [&](const dvec3& edge) {
        return glm::dot(edge, {edge.x > 0.0 ? high.x : low.x, edge.y > 0.0 ? high.y : low.y, 1.0}) >= 0.0;
    });
}

}  // namespace eyepoint
