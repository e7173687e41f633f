#include "vehicles/obstacles.h"

#include "scene/objects/casters.h"

namespace eyepoint {
namespace {

constexpr double margin_m = 2.0;  // how far the vehicle goes before they are gathered again

struct Gatherer {
    Sphere around;
    std::vector<Solid> solids;

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return glm::distance(sphere.centre_m, around.centre_m) < sphere.radius_m + around.radius_m;
    }
    void cast(const Solid& solid) {
        if (solid.model->convex) solids.push_back(solid);
    }
    void cast(const auto& /*other*/) {}
};

}  // namespace

Obstacles::Obstacles(const World& world, const dvec3& start_m, double reach_m)
    : world_{world}, start_m_{start_m}, reach_m_{reach_m} {}

void Obstacles::move_to(const dvec3& middle_m) {
    if (glm::distance(middle_m, gathered_at_m_) < margin_m) return;
    gathered_at_m_ = middle_m;
    Gatherer near{{middle_m, reach_m_ + margin_m}};
    for_each_caster(*world_.listed(), near);
    for (const Scatter& scatter : world_.scatters())
        if (const Scatter::Layout& layout = scatter.layout(); layout.name == "rocks")
            for_each_cell(Area::around(middle_m, near.around.radius_m + layout.largest_m), layout.page_m,
                          [&](ivec2 cell) { for_each_caster(*scatter.page(cell), near); });

    hulls_.clear();
    for (const Solid& solid : near.solids) {
        const Mesh& mesh = solid.model->fine;
        Hull hull{solid.bound()};
        for (const MeshVertex& vertex : mesh.vertices)
            hull.corners_m.push_back(solid.placement.apply(dvec3{vertex.position_m}));
        double outside_m = -infinity;
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            const auto corner = [&](std::size_t i) { return hull.corners_m[mesh.indices[first + i]]; };
            const dvec3 outward = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
            if (glm::length(outward) < 1e-4 * square(hull.bound.radius_m))
                continue;  // a sliver's plane is all rounding
            const dvec3 normal = glm::normalize(outward);
            if (!hull.faces.empty() && glm::dot(dvec3{hull.faces.back()}, normal) > 1.0 - 1e-9)
                continue;  // another triangle of one face
            hull.faces.emplace_back(normal, -glm::dot(normal, corner(0)));
            outside_m = std::max(outside_m, glm::dot(hull.faces.back(), {start_m_, 1.0}));
        }
        if (outside_m > 0.8 * reach_m_) hulls_.push_back(std::move(hull));
    }
}

// The way out is along whichever they overlap the least: a face's normal, the axle, or the line from a
// corner.
Touch Obstacles::touch(const Roller& roller) const {
    const auto reach_along = [&](const dvec3& way) {
        const double on_axle = std::abs(glm::dot(way, roller.axle));
        return roller.radius_m * std::sqrt(std::max(1.0 - square(on_axle), 0.0)) +
               roller.half_width_m * on_axle;
    };
    Touch deepest;
    for (const Hull& hull : hulls_) {
        if (glm::distance(hull.bound.centre_m, roller.centre_m) >
            hull.bound.radius_m + roller.radius_m + roller.half_width_m)
            continue;
        Touch least{infinity};
        const auto consider = [&](const dvec3& way, double gap_m) {
            if (reach_along(way) - gap_m < least.depth_m) least = {reach_along(way) - gap_m, way};
        };
        const auto apart = [&](const dvec4& face) {
            return glm::dot(face, {roller.centre_m, 1.0}) > roller.radius_m + roller.half_width_m;
        };
        if (std::ranges::any_of(hull.faces, apart)) continue;
        for (const dvec4& face : hull.faces) consider(face, glm::dot(face, {roller.centre_m, 1.0}));
        if (least.depth_m <= deepest.depth_m) continue;
        const dvec3 from_corner_m =
            roller.centre_m - std::ranges::min(hull.corners_m, {}, [&](const dvec3& corner_m) {
                return glm::distance(corner_m, roller.centre_m);
            });
        for (const dvec3& way : {roller.axle, -roller.axle,
                                 from_corner_m - roller.axle * glm::dot(from_corner_m, roller.axle)}) {
            if (glm::length(way) < 1e-6 || least.depth_m <= 0.0) continue;
            double gap_m = infinity;
            for (const dvec3& corner_m : hull.corners_m)
                gap_m = std::min(gap_m, glm::dot(glm::normalize(way), roller.centre_m - corner_m));
            consider(glm::normalize(way), gap_m);
        }
        if (least.depth_m > deepest.depth_m) deepest = least;
    }
    return deepest;
}

}  // namespace eyepoint
