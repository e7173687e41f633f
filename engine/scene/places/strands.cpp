#include "scene/places/strands.h"

namespace eyepoint {

void Strands::add(std::span<const vec3> points_m, float radius_m) {
    for (std::size_t i = 0; i < points_m.size(); ++i) {
        const vec3 along =
            glm::normalize(points_m[std::min(i + 1, points_m.size() - 1)] - points_m[i - (i > 0 ? 1 : 0)]);
        const vec3 spread = std::abs(along.z) < 0.7f ? vec3{up_axis} : vec3{right_axis};
        const auto next = static_cast<std::uint32_t>(mesh_.vertices.size());
        for (const float side : {-1.0f, 1.0f})
            mesh_.vertices.push_back(
                {points_m[i] + side * radius_m * spread, along, material_, {side, radius_m}});
        mesh_.radius_m = std::max(mesh_.radius_m, glm::length(points_m[i]) + radius_m);
        if (i > 0)
            mesh_.indices.insert(mesh_.indices.end(), {next - 2, next, next - 1, next - 1, next, next + 1});
    }
}

void Strands::add_lattice(vec2 foot_m, vec2 top_m, int bays, float leg_radius_m) {
    const auto corner_m = [&](int leg, int bay) {
        const vec2 level_m = glm::mix(foot_m, top_m, static_cast<float>(bay) / static_cast<float>(bays));
        return vec3{std::sqrt(2.0f) * level_m[1] * vec2{toward(45.0 + 90.0 * leg)}, level_m[0]};
    };
    for (int leg = 0; leg < 4; ++leg) {
        add(corner_m(leg, 0), corner_m(leg, bays), leg_radius_m);
        for (int bay = 0; bay < bays; ++bay) {
            add(corner_m(leg, bay), corner_m(leg + 1, bay + 1), 0.45f * leg_radius_m);
            add(corner_m(leg + 1, bay), corner_m(leg, bay + 1), 0.45f * leg_radius_m);
        }
    }
}

std::shared_ptr<const Model> Strands::model(Label label) && {
    // Its opacity keeps it out of the opaque pass, and out of the shadow maps.
    return std::make_shared<const Model>(Model{.fine = std::move(mesh_),
                                               .label = label,
                                               .opacity = 0.99f,
                                               .convex = false,
                                               .two_sided = true,
                                               .strands = true});
}

}  // namespace eyepoint
