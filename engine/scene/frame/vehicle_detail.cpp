#include "scene/frame/vehicle_detail.h"

#include <set>

namespace eyepoint {

Mesh clustered_mesh(const Mesh& mesh, float cube_m) {
    std::map<std::array<float, 3>, std::size_t> cluster_in_cube;
    std::vector<std::size_t> cluster_of;
    std::vector<vec4> sums;  // of positions, and their count
    for (const MeshVertex& vertex : mesh.vertices) {
        const vec3 cube = glm::round(vertex.position_m / cube_m);
        const auto [entry, is_new] = cluster_in_cube.try_emplace({cube.x, cube.y, cube.z}, sums.size());
        if (is_new) sums.emplace_back(0.0f);
        sums[entry->second] += vec4{vertex.position_m, 1.0f};
        cluster_of.push_back(entry->second);
    }

    Mesh simpler{.radius_m = mesh.radius_m};
    std::set<std::array<std::size_t, 3>> kept;
    std::map<std::uint32_t, std::uint32_t> new_index;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corners = std::span{mesh.indices}.subspan(first, 3);
        std::array clusters{cluster_of[corners[0]], cluster_of[corners[1]], cluster_of[corners[2]]};
        if (clusters[0] == clusters[1] || clusters[1] == clusters[2] || clusters[2] == clusters[0]) continue;
        // The winding is kept, so a thin plate keeps both of its sides.
        std::rotate(clusters.begin(), std::ranges::min_element(clusters), clusters.end());
        if (!kept.insert(clusters).second) continue;
        for (const std::uint32_t corner : corners) {
            const auto [entry, is_new] =
                new_index.try_emplace(corner, static_cast<std::uint32_t>(simpler.vertices.size()));
            simpler.indices.push_back(entry->second);
            if (!is_new) continue;
            const vec4& sum = sums[cluster_of[corner]];
            simpler.vertices.emplace_back(mesh.vertices[corner]).position_m = vec3{sum} / sum.w;
            if (!mesh.extras.empty()) simpler.extras.push_back(mesh.extras[corner]);
            if (!mesh.finish.empty()) simpler.finish.push_back(mesh.finish[corner]);
        }
    }
    return simpler;
}

void VehicleDetail::simplify(DrawnSolid& part, double pixel_m, std::vector<SharedNode>& sources) {
    constexpr double least_cube_radii = 1.0 / 64.0;  // a finer grid would drop little
    constexpr double most_cube_radii = 0.5;          // so that a part of less than a pixel does not vanish
    const Solid& solid = *part.solid;
    const double radius_m = solid.model->fine.radius_m;
    const double cube_m = std::min(pixel_m / part.scale, most_cube_radii * radius_m);
    if (!(cube_m > least_cube_radii * radius_m)) return;

    const int power = std::ilogb(cube_m);
    Level& level = levels_[{solid.model.get(), solid.brightness, power}];
    if (level.original.expired()) {
        Model model = *solid.model;
        model.tree = nullptr;
        if (Mesh simpler = clustered_mesh(model.fine, std::ldexp(1.0f, power)); !simpler.indices.empty())
            model.fine = std::move(simpler);
        level = {solid.model,
                 shared(bounded(
                     {.solids = {{std::make_shared<const Model>(std::move(model)), {}, solid.brightness}}}))};
    }
    part.solid = level.node->features->solids.data();
    sources.push_back(level.node);
}

void VehicleDetail::forget_unused() {
    std::erase_if(levels_, [](const auto& entry) { return entry.second.original.expired(); });
}

}  // namespace eyepoint
