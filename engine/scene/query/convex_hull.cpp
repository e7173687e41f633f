#include "scene/query/convex_hull.h"

namespace eyepoint {

ConvexHull::ConvexHull(const Solid& solid) {
    const Mesh& mesh = solid.model->fine;
    const double radius_m = solid.bound().radius_m;
    corners_m_.reserve(mesh.vertices.size());
    for (const MeshVertex& vertex : mesh.vertices)
        corners_m_.push_back(solid.placement.apply(dvec3{vertex.position_m}));
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t i) { return corners_m_[mesh.indices[first + i]]; };
        const dvec3 outward = glm::cross(corner(1) - corner(0), corner(2) - corner(0));
        if (glm::length(outward) < 1e-4 * square(radius_m)) continue;  // a sliver's plane is all rounding
        const dvec3 normal = glm::normalize(outward);
        if (!faces_.empty() && glm::dot(dvec3{faces_.back()}, normal) > 1.0 - 1e-9)
            continue;  // another triangle of one face
        faces_.emplace_back(normal, -glm::dot(normal, corner(0)));
    }
}

double ConvexHull::outside_m(const dvec3& point_m) const {
    double most_m = -infinity;
    for (const dvec4& face : faces_) most_m = std::max(most_m, glm::dot(face, {point_m, 1.0}));
    return most_m;
}

// The way out is along whichever they overlap the least: a face's normal, the axle, or the line from a
// corner.
Touch ConvexHull::touch(const Roller& roller) const {
    Touch least{infinity};
    const auto consider = [&](const dvec3& way, double gap_m) {
        const double on_axle = std::abs(glm::dot(way, roller.axle));
        const double reach_m =
            roller.radius_m * std::sqrt(std::max(1.0 - square(on_axle), 0.0)) + roller.half_width_m * on_axle;
        if (reach_m - gap_m < least.depth_m) least = {reach_m - gap_m, way};
    };
    const auto apart = [&](const dvec4& face) {
        return glm::dot(face, {roller.centre_m, 1.0}) > roller.radius_m + roller.half_width_m;
    };
    if (faces_.empty() || std::ranges::any_of(faces_, apart)) return {};
    for (const dvec4& face : faces_) consider(face, glm::dot(face, {roller.centre_m, 1.0}));
    if (least.depth_m <= 0.0) return {};
    const dvec3 from_corner_m =
        roller.centre_m - std::ranges::min(corners_m_, {}, [&](const dvec3& corner_m) {
            return glm::distance(corner_m, roller.centre_m);
        });
    for (const dvec3& way :
         {roller.axle, -roller.axle, from_corner_m - roller.axle * glm::dot(from_corner_m, roller.axle)}) {
        if (glm::length(way) < 1e-6 || least.depth_m <= 0.0) continue;
        double gap_m = infinity;
        for (const dvec3& corner_m : corners_m_)
            gap_m = std::min(gap_m, glm::dot(glm::normalize(way), roller.centre_m - corner_m));
        consider(glm::normalize(way), gap_m);
    }
    return least;
}

}  // namespace eyepoint
