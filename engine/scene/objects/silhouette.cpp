#include "scene/objects/silhouette.h"

namespace eyepoint {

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
