#include "scene/query/feature_distance.h"

#include <utility>

#include "scene/objects/tree_shape.h"

namespace eyepoint {
namespace {

// Returns the less of `least` and the distance to the balls.
double distance_to_nested(std::span<const Sphere> nested, const Probe& probe, double least) {
    const double gap = probe.distance_m(nested[0].centre_m) - nested[0].radius_m;
    if (gap >= least || nested.size() == 1) return std::min(gap, least);
    const std::size_t first_half = (nested.size() + 1) / 4 * 2 - 1;
    std::array halves{nested.subspan(1, first_half), nested.subspan(1 + first_half)};
    if (probe.distance_m(halves[1][0].centre_m) < probe.distance_m(halves[0][0].centre_m))
        std::swap(halves[0], halves[1]);
    return distance_to_nested(halves[1], probe, distance_to_nested(halves[0], probe, least));
}

// A ray to its middle finds the surface, and rays against the normal then find nearer points.
dvec3 nearest_on_quadric(const Quadric& quadric, const dvec3& point_m) {
    dvec3 nearest_m{infinity};
    dvec3 direction = glm::normalize(quadric.bound().centre_m - point_m + 1e-9);
    for (int round = 0; round < 5; ++round) {
        const Chord chord = quadric.chord(point_m, direction);
        if (chord.empty() || chord.enter >= glm::distance(nearest_m, point_m)) break;
        nearest_m = point_m + chord.enter * direction;
        direction = glm::normalize(direction - quadric.normal_at(nearest_m) * 1.001);
    }
    return std::isfinite(nearest_m.x) ? nearest_m : quadric.bound().centre_m;
}

// For convex things, each turn brings the two points nearer (alternating projections). A box's long edges
// may meet a surface at a shallow angle, where that takes many turns.
template <class NearestOn>
double distance_by_turns(const Probe& probe, const NearestOn& nearest_on) {
    const int turns = probe.is_box() ? 400 : probe.radius_m > 0.0 ? 24 : 0;
    const double settled_m = probe.is_box() ? 1e-5 : 0.002;
    dvec3 point_m = nearest_on(probe.centre_m);
    for (int turn = 0; turn < turns; ++turn) {
        const dvec3 last_m = std::exchange(point_m, nearest_on(probe.nearest_to(point_m)));
        if (glm::distance(last_m, point_m) < settled_m) break;
    }
    return probe.distance_m(point_m);
}

}  // namespace

dvec3 nearest_on_triangle(const std::array<dvec3, 3>& corners, const dvec3& point) {
    const dvec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    dvec3 nearest{infinity};
    bool within = true;
    for (std::size_t i = 0; i < 3; ++i) {
        const dvec3 edge = corners[(i + 1) % 3] - corners[i];
        if (glm::dot(glm::cross(edge, point - corners[i]), normal) > 0.0) continue;
        within = false;
        const dvec3 on_edge = corners[i] + edge * nearest_share(edge, point - corners[i]);
        if (glm::distance(on_edge, point) < glm::distance(nearest, point)) nearest = on_edge;
    }
    return within ? point - normal * (glm::dot(point - corners[0], normal) / glm::dot(normal, normal))
                  : nearest;
}

double distance_to(const WorldPlan& plan, const Tree& tree, const Probe& probe, double within_m) {
    const std::vector<Sphere>& nested = plan.flora.collider(tree.pattern).nested;
    if (nested.empty()) return infinity;
    const glm::dquat unturn = glm::angleAxis(-double{tree.turn_rad}, up_axis);
    const double height_m = tree.height_m;
    const Probe own{unturn * (probe.centre_m - tree.foot_m) / height_m,
                    unturn * probe.axis,
                    probe.radius_m / height_m,
                    probe.rounding_m / height_m,
                    probe.half_size_m / height_m,
                    unturn * probe.across};
    const double within = within_m / height_m;
    const double least = distance_to_nested(nested, own, within);
    return least < within ? least * height_m : infinity;
}

double distance_to(const WorldPlan& /*plan*/, const Solid& solid, const Probe& probe, double within_m) {
    const Mesh& mesh = solid.model->fine;
    const Placement& at = solid.placement;
    // The probe is convex, so it lies wholly beyond the plane through its nearest point to a box's
    // centre.
    const auto gap_m = [&](const TriangleTree::Box& box) {
        constexpr double slack_m = 1e-4;  // or all of a roof under a level rotor would tie, and be tried
        const dvec3 centre_m = at.apply(box.centre_m());
        const dvec3 away_m = probe.nearest_to(centre_m) - centre_m;
        const double apart_m = glm::length(away_m);
        const double reach_m = at.scale * glm::dot(glm::abs(at.unturn(away_m)), box.half_size_m());
        return std::max(apart_m - reach_m / (apart_m + 1e-12), 0.0) - probe.rounding_m + slack_m;
    };
    double least_m = within_m;
    solid.model->search_triangles(gap_m, least_m, [&](std::size_t first) {
        const auto corner = [&](std::size_t i) {
            return at.apply(dvec3{mesh.vertices[mesh.indices[first + i]].position_m});
        };
        const std::array corners{corner(0), corner(1), corner(2)};
        const double reach_m =
            std::max(glm::distance(corners[0], corners[1]), glm::distance(corners[0], corners[2]));
        if (probe.distance_m(corners[0]) - reach_m >= least_m) return;
        least_m = std::min(least_m, distance_by_turns(probe, [&](const dvec3& point_m) {
                               return nearest_on_triangle(corners, point_m);
                           }));
    });
    return least_m;
}

double distance_to(const WorldPlan& plan, const Quadric& quadric, const Probe& probe, double /*within_m*/) {
    if (plan.patterns[quadric.pattern].vapour) return infinity;
    return distance_by_turns(probe,
                             [&](const dvec3& point_m) { return nearest_on_quadric(quadric, point_m); });
}

double distance_to(const WorldPlan& /*plan*/, const Face& face, const Probe& probe, double /*within_m*/) {
    if (face.style->label == Label::cloud || face.style->label == Label::terrain) return infinity;
    const dvec3 centre_m = face.placement.position_m;
    const std::array<dvec3, 2> axes_m = face.half_axes_m(centre_m - probe.centre_m);
    return distance_by_turns(probe, [&](const dvec3& point_m) {
        dvec3 nearest_m = centre_m;
        for (const dvec3& axis_m : axes_m)
            nearest_m += axis_m * std::clamp(glm::dot(point_m - centre_m, axis_m) / glm::dot(axis_m, axis_m),
                                             -1.0, 1.0);
        return nearest_m;
    });
}

// The probe's lowest point against a tangent plane tells where to take the next plane. On rough ground that
// alone could miss a rise, so it starts from several sides.
double distance_to(const Terrain& terrain, const Probe& probe) {
    double least_m = infinity;
    for (int side = 0; side < (probe.core_reach_m() > 0.0 ? 9 : 1); ++side) {
        const dvec3 aside_m{(side == 0 ? 0.0 : probe.core_reach_m()) * toward(45.0 * side), 0.0};
        dvec3 point_m = probe.nearest_to(probe.centre_m + aside_m);
        Place place{point_m};
        for (int round = 0; round < 4; ++round) {
            const GroundPoint ground = terrain.at(place);
            const dvec3 on_ground_m{place, ground.height_m};
            const bool buried = point_m.z < terrain.height_m(Place{point_m});
            const double apart_m = buried ? std::min(glm::dot(point_m - on_ground_m, ground.normal()), 0.0)
                                          : glm::distance(point_m, on_ground_m);
            least_m = std::min(least_m, apart_m);
            point_m = probe.farthest_along(-ground.normal());
            place = point_m - ground.normal() * glm::dot(point_m - on_ground_m, ground.normal());
        }
    }
    return least_m - probe.rounding_m;
}

}  // namespace eyepoint
