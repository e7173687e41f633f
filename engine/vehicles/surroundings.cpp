#include "vehicles/surroundings.h"

#include <algorithm>
#include <utility>

#include "scene/objects/casters.h"

namespace eyepoint {
namespace {

// In the tree's heights.
std::vector<Sphere> balls_of(const TreePattern& pattern) {
    std::vector<Sphere> balls;
    for (const Spray& spray : pattern.model.sprays)
        for (const vec2 at : {vec2{0.0f, 0.2f},
                              {0.0f, 0.55f},
                              {0.0f, 0.88f},
                              {-0.65f, 0.45f},
                              {0.65f, 0.45f},
                              {-0.45f, 0.72f},
                              {0.45f, 0.72f}})
            balls.push_back(
                {spray.root + at.x * spray.across + at.y * spray.along, 0.08 * glm::length(spray.along)});
    for (const Bough& bough : pattern.model.boughs)
        for (std::size_t i = 1; i < bough.size(); ++i)
            for (const float part : {0.0f, 0.33f, 0.67f})
                balls.push_back({glm::mix(bough[i - 1].at, bough[i].at, part), bough[i - 1].radius});
    if (!balls.empty()) return balls;

    // A tree that is a picture is that picture, turned about its trunk.
    for (int row = 0; row < 40; ++row)
        for (int column = 0; column < 12; ++column) {
            const dvec2 at{column / 12.0, row / 40.0};
            if (pattern.side.coverage({0.5 + 0.5 * at.x, at.y}, 0.02f) < 0.4f) continue;
            for (int turn = 0; turn <= 4 * column; ++turn)
                balls.push_back(
                    {{toward(360.0 * turn / (4 * column + 1)) * at.x * double{pattern.half_width}, at.y},
                     0.015});
        }
    return balls;
}

void nest(std::span<Sphere> balls, std::vector<Sphere>& nested) {
    if (balls.size() <= 1) return static_cast<void>(nested.insert(nested.end(), balls.begin(), balls.end()));
    dvec3 low{infinity};
    dvec3 high{-infinity};
    for (const Sphere& ball : balls) {
        low = glm::min(low, ball.centre_m);
        high = glm::max(high, ball.centre_m);
    }
    Sphere all{0.5 * (low + high)};
    for (const Sphere& ball : balls)
        all.radius_m = std::max(all.radius_m, glm::distance(ball.centre_m, all.centre_m) + ball.radius_m);
    nested.push_back(all);
    const dvec3 size = high - low;
    const int longest = size.z > std::max(size.x, size.y) ? 2 : size.y > size.x ? 1 : 0;
    std::ranges::nth_element(balls, balls.begin() + std::ssize(balls) / 2, {},
                             [&](const Sphere& ball) { return ball.centre_m[longest]; });
    nest(balls.first(balls.size() / 2), nested);
    nest(balls.subspan(balls.size() / 2), nested);
}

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

dvec3 nearest_on_triangle(const std::array<dvec3, 3>& corners, const dvec3& point) {
    const dvec3 normal = glm::cross(corners[1] - corners[0], corners[2] - corners[0]);
    dvec3 nearest{infinity};
    bool within = true;
    for (std::size_t i = 0; i < 3; ++i) {
        const dvec3 edge = corners[(i + 1) % 3] - corners[i];
        if (glm::dot(glm::cross(edge, point - corners[i]), normal) > 0.0) continue;
        within = false;
        const dvec3 on_edge =
            corners[i] + edge * saturate(glm::dot(point - corners[i], edge) / (glm::dot(edge, edge) + 1e-18));
        if (glm::distance(on_edge, point) < glm::distance(nearest, point)) nearest = on_edge;
    }
    return within ? point - normal * (glm::dot(point - corners[0], normal) / glm::dot(normal, normal))
                  : nearest;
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

// For convex things, each turn brings the two points nearer.
template <class NearestOn>
double distance_by_turns(const Probe& probe, const NearestOn& nearest_on) {
    dvec3 point_m = nearest_on(probe.centre_m);
    for (int turn = 0; turn < 24 && probe.radius_m > 0.0; ++turn) {
        const dvec3 last_m = std::exchange(point_m, nearest_on(probe.nearest_to(point_m)));
        if (glm::distance(last_m, point_m) < 0.002) break;
    }
    return probe.distance_m(point_m);
}

}  // namespace

dvec3 Probe::nearest_to(const dvec3& point_m) const {
    const dvec3 offset_m = point_m - centre_m;
    const dvec3 across_m = offset_m - axis * glm::dot(offset_m, axis);
    return centre_m + across_m * std::min(radius_m / (glm::length(across_m) + 1e-12), 1.0);
}

struct Surroundings::Search {
    Surroundings& owner;
    const Probe& probe;
    Nearest found;

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return probe.distance_m(sphere.centre_m) - sphere.radius_m < found.distance_m;
    }
    void note(double distance_m, Label label, std::string_view name = "") {
        if (name.empty()) name = label == Label::rock ? "rock" : label == Label::tree ? "tree" : "structure";
        if (distance_m < found.distance_m) found = {distance_m, label, name};
    }

    void cast(const Tree& tree) {
        const Flora& flora = owner.world_.plan().flora;
        const auto [crown, is_new] = owner.crowns_.try_emplace(tree.pattern);
        if (is_new) {
            std::vector<Sphere> balls = balls_of(flora.pattern(tree.pattern));
            nest(balls, crown->second);
        }
        if (crown->second.empty()) return;
        const glm::dquat unturn = glm::angleAxis(-double{tree.turn_rad}, up_axis);
        const double height_m = tree.height_m;
        const Probe own{unturn * (probe.centre_m - tree.foot_m) / height_m, unturn * probe.axis,
                        probe.radius_m / height_m, probe.rounding_m / height_m};
        const double within = found.distance_m / height_m;
        if (const double least = distance_to_nested(crown->second, own, within); least < within)
            note(least * height_m, Label::tree, flora.species(tree.species()).name);
    }
    void cast(const Solid& solid) {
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
        solid.model->search_triangles(gap_m, found.distance_m, [&](std::size_t first) {
            const auto corner = [&](std::size_t i) {
                return at.apply(dvec3{mesh.vertices[mesh.indices[first + i]].position_m});
            };
            const std::array corners{corner(0), corner(1), corner(2)};
            if (!wants({corners[0], std::max(glm::distance(corners[0], corners[1]),
                                             glm::distance(corners[0], corners[2]))},
                       0.0))
                return;
            note(distance_by_turns(
                     probe, [&](const dvec3& point_m) { return nearest_on_triangle(corners, point_m); }),
                 solid.model->label);
        });
    }
    void cast(const Quadric& quadric) {
        const TexturePattern& pattern = owner.world_.plan().patterns[quadric.pattern];
        if (pattern.vapour) return;
        note(distance_by_turns(probe,
                               [&](const dvec3& point_m) { return nearest_on_quadric(quadric, point_m); }),
             quadric.label.value_or(pattern.soft() ? Label::tree : Label::structure));
    }
    void cast(const Face& face) {
        if (face.style->label == Label::cloud || face.style->label == Label::terrain) return;
        const dvec3 centre_m = face.placement.position_m;
        const std::array<dvec3, 2> axes_m = face.half_axes_m(centre_m - probe.centre_m);
        note(distance_by_turns(probe,
                               [&](const dvec3& point_m) {
                                   dvec3 nearest_m = centre_m;
                                   for (const dvec3& axis_m : axes_m)
                                       nearest_m += axis_m * std::clamp(glm::dot(point_m - centre_m, axis_m) /
                                                                            glm::dot(axis_m, axis_m),
                                                                        -1.0, 1.0);
                                   return nearest_m;
                               }),
             face.style->label);
    }
};

Nearest Surroundings::nearest(const Probe& probe, Nearest within, std::span<const SharedNode> live_objects) {
    Search search{*this, probe, within};
    for_each_caster(*world_.listed(), search);
    for_each_caster(*world_.planted(), search);
    for (const SharedNode& node : live_objects)
        if (node) for_each_caster(*node, search);
    for (const Scatter& scatter : world_.scatters()) {
        const Scatter::Layout& layout = scatter.layout();
        if (!layout.on_ground) continue;
        const double reach_m = probe.radius_m + probe.rounding_m + layout.largest_m +
                               std::clamp(search.found.distance_m, 0.0, 0.3 * layout.page_m);
        for_each_cell(Area::around(Place{probe.centre_m}, reach_m), layout.page_m,
                      [&](ivec2 cell) { for_each_caster(*scatter.page(cell), search); });
    }
    return search.found;
}

}  // namespace eyepoint
