#include "scene/query/feature_contact.h"

#include <utility>

#include "scene/query/feature_distance.h"

namespace eyepoint {
namespace {

// From a surface to a point.
struct Separation {
    double gap_m = -infinity;
    dvec3 normal = up_axis;
};

// Calls visit(corners_m), in the world's space, for the triangles that may come within the capsule.
template <class Visit>
void for_each_triangle_near(const Solid& solid, const Capsule& capsule, const Visit& visit) {
    const Placement& at = solid.placement;
    const dvec3 from = at.unturn(capsule.from_m - at.position_m) / double{at.scale};
    const dvec3 to = at.unturn(capsule.to_m - at.position_m) / double{at.scale};
    const dvec3 low = glm::min(from, to) - capsule.radius_m / at.scale;
    const dvec3 high = glm::max(from, to) + capsule.radius_m / at.scale;
    const auto gap_to = [&](const TriangleTree::Box& box) {
        const dvec3 gaps = glm::max(dvec3{box.low_m} - high, low - dvec3{box.high_m});
        return std::max({gaps.x, gaps.y, gaps.z});
    };
    const Mesh& mesh = solid.model->fine;
    solid.model->search_triangles(gap_to, 0.0, [&](std::size_t first) {
        const vec3 a = mesh.vertices[mesh.indices[first]].position_m;
        const vec3 b = mesh.vertices[mesh.indices[first + 1]].position_m;
        const vec3 c = mesh.vertices[mesh.indices[first + 2]].position_m;
        if (gap_to({glm::min(a, glm::min(b, c)), glm::max(a, glm::max(b, c))}) < 0.0)
            visit(std::array{at.apply(dvec3{a}), at.apply(dvec3{b}), at.apply(dvec3{c})});
    });
}

// Calls visit(separation) for the quadric surface and each of its planes. The solid is what lies behind all.
template <class Visit>
void for_each_bounding_surface(const Quadric& quadric, const dvec3& point_m, const Visit& visit) {
    const glm::dmat3 into = quadric.to_shape();
    const dvec3 offset_m = point_m - quadric.centre_m;
    for (const dvec4& plane : quadric.shape->planes) {
        const dvec3 inward = dvec3{plane} * into;
        visit(Separation{-glm::dot(plane, {into * offset_m, 1.0}) / glm::length(inward),
                         -glm::normalize(inward)});
    }
    // Newton's method finds the surface, whose tangent plane then stands for it.
    const QuadricForm& form = quadric.shape->form;
    dvec3 on_surface_m = offset_m;
    dvec3 slope = up_axis;
    for (int round = 0; round < 12; ++round) {
        slope = 2.0 * form.gradient(into * on_surface_m) * into + 1e-9;
        const dvec3 step_m = slope * (form.at(into * on_surface_m) / glm::dot(slope, slope));
        on_surface_m -= step_m;
        if (glm::length(step_m) < 1e-5) break;
    }
    const dvec3 normal = glm::normalize(slope);
    visit(Separation{glm::dot(normal, offset_m - on_surface_m), normal});
}

// The gap to a convex thing has one least along a line, which a golden-section search finds. The ends are
// added too, so that a capsule can lie flat.
template <class SeparationAt>
void add_capsule_contacts(const Capsule& capsule, double margin_m, const SeparationAt& separation_at,
                          std::vector<ContactPoint>& contacts) {
    const auto point_at = [&](double share) { return glm::mix(capsule.from_m, capsule.to_m, share); };
    const auto gap_at = [&](double share) { return separation_at(point_at(share)).gap_m; };
    const auto add = [&](double share) {
        const Separation apart = separation_at(point_at(share));
        if (apart.gap_m - capsule.radius_m < margin_m)
            contacts.push_back({point_at(share) - capsule.radius_m * apart.normal,
                                {capsule.radius_m - apart.gap_m, apart.normal}});
    };
    add(0.0);
    if (capsule.from_m == capsule.to_m) return;
    add(1.0);

    constexpr double golden = 0.6180339887498949;
    const double length_m = glm::distance(capsule.from_m, capsule.to_m);
    double near = 0.0;  // the bracket's ends, either way round
    double far = 1.0;
    double best = 1.0 - golden;
    double least_m = gap_at(best);
    while (std::abs(far - near) * length_m > 0.002) {
        if (least_m - std::abs(far - near) * length_m > capsule.radius_m + margin_m) return;
        const double tried = glm::mix(near, far, golden);
        if (const double gap_m = gap_at(tried); gap_m < least_m) {
            near = std::exchange(best, tried);
            least_m = gap_m;
        } else {
            far = std::exchange(near, tried);
        }
    }
    add(best);
}

// Stretches space along the axle, so that the wheel becomes a ball.
dvec3 stretched_along_axle(const Roller& roller, const dvec3& offset_m) {
    if (roller.half_width_m <= 0.0) return offset_m;
    return offset_m +
           (roller.radius_m / roller.half_width_m - 1.0) * glm::dot(offset_m, roller.axle) * roller.axle;
}

}  // namespace

Touch touch_of(const Solid& solid, const Roller& roller) {
    Touch deepest;
    const Capsule around{roller.centre_m, roller.centre_m, std::max(roller.radius_m, roller.half_width_m)};
    for_each_triangle_near(solid, around, [&](std::array<dvec3, 3> corners_m) {
        for (dvec3& corner_m : corners_m) corner_m = stretched_along_axle(roller, corner_m - roller.centre_m);
        const dvec3 nearest_m = nearest_on_triangle(corners_m, dvec3{0.0});
        const double gap_m = glm::length(nearest_m);
        if (gap_m >= roller.radius_m || gap_m < 1e-9) return;
        const dvec3 way = stretched_along_axle(roller, -nearest_m / gap_m);
        const double depth_m = (roller.radius_m - gap_m) / glm::length(way);
        if (depth_m > deepest.depth_m) deepest = {depth_m, glm::normalize(way)};
    });
    return deepest;
}

Touch touch_of(const Quadric& quadric, const Roller& roller) {
    Touch least{infinity};
    for_each_bounding_surface(quadric, roller.centre_m, [&](const Separation& apart) {
        const double on_axle = square(glm::dot(apart.normal, roller.axle));
        const double reach_m =
            std::sqrt(glm::mix(square(roller.radius_m), square(roller.half_width_m), on_axle));
        if (reach_m - apart.gap_m < least.depth_m) least = {reach_m - apart.gap_m, apart.normal};
    });
    least.depth_m =
        std::min(least.depth_m, roller.radius_m);  // as against a mesh, so that no spring explodes
    return least;
}

void add_contacts(const Solid& solid, const Capsule& capsule, double margin_m,
                  std::vector<ContactPoint>& contacts) {
    const Capsule around{capsule.from_m, capsule.to_m, capsule.radius_m + margin_m};
    for_each_triangle_near(solid, around, [&](const std::array<dvec3, 3>& corners_m) {
        const auto separation_at = [&](const dvec3& point_m) {
            const dvec3 away_m = point_m - nearest_on_triangle(corners_m, point_m);
            return Separation{glm::length(away_m), glm::normalize(away_m + 1e-12)};
        };
        add_capsule_contacts(capsule, margin_m, separation_at, contacts);
    });
}

void add_contacts(const Quadric& quadric, const Capsule& capsule, double margin_m,
                  std::vector<ContactPoint>& contacts) {
    const auto separation_at = [&](const dvec3& point_m) {
        Separation most;
        for_each_bounding_surface(quadric, point_m, [&](const Separation& apart) {
            if (apart.gap_m > most.gap_m) most = apart;
        });
        return most;
    };
    add_capsule_contacts(capsule, margin_m, separation_at, contacts);
}

}  // namespace eyepoint
