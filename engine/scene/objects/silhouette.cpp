#include "scene/objects/silhouette.h"

namespace eyepoint {

// By Andrew's monotone chain.
std::vector<vec2> convex_outline(const Mesh& mesh, const glm::mat3& to_frame) {
    std::vector<vec2> points;
    points.reserve(mesh.vertices.size());
    for (const MeshVertex& vertex : mesh.vertices) points.emplace_back(to_frame * vertex.position_m);
    std::ranges::sort(points, {}, [](vec2 point) { return std::pair{point.x, point.y}; });
    std::vector<vec2> hull;
    for (int half = 0; half < 2; ++half) {
        const std::size_t first = hull.size();
        for (const vec2 point : points) {
            while (hull.size() >= first + 2) {
                // In doubles, since a box's corners fall all but on one line.
                const dvec2 edge = dvec2{hull.back()} - dvec2{hull[hull.size() - 2]};
                const dvec2 onward = dvec2{point} - dvec2{hull.back()};
                if (edge.x * onward.y > edge.y * onward.x) break;
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    return hull;
}

Silhouette::Silhouette(const Solid& solid, const glm::mat3& to_sun_frame, float cell_m) {
    constexpr float most_cells = 512.0f;
    const auto radius_m = static_cast<float>(solid.bound().radius_m);
    cell_m_ = std::max(cell_m, 2.0f * radius_m / most_cells);
    const int half = ceil_to_int(radius_m / cell_m_) + 2;
    sunward_m_ = Image<float>{ivec2{2 * half}, -std::numeric_limits<float>::infinity()};

    const Mesh& mesh = solid.model->fine;
    const glm::mat3 to_cells =
        to_sun_frame * glm::mat3_cast(solid.placement.rotation) * (solid.placement.scale / cell_m_);
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t i) {
            return to_cells * mesh.vertices[mesh.indices[first + i]].position_m + vec3{half, half, 0.0f};
        };
        const vec3 origin = corner(0);
        const vec3 u = corner(1) - origin;
        const vec3 v = corner(2) - origin;
        const glm::mat2 to_shares = glm::inverse(glm::mat2{vec2{u}, vec2{v}});
        const ivec2 low = glm::max(ivec2{origin + glm::min(glm::min(u, v), 0.0f)}, 1);
        const ivec2 high = glm::min(ivec2{origin + glm::max(glm::max(u, v), 0.0f)}, 2 * half - 2);
        for (int y = low.y; y <= high.y; ++y)
            for (int x = low.x; x <= high.x; ++x)
                if (const vec2 at = to_shares * (vec2{x, y} + 0.5f - vec2{origin});
                    at.x >= 0.0f && at.y >= 0.0f && at.x + at.y <= 1.0f)
                    sunward_m_(x, y) =
                        std::max(sunward_m_(x, y), cell_m_ * (origin.z + at.x * u.z + at.y * v.z));
    }
}

}  // namespace eyepoint
