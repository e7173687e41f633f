#include "scene/objects.h"

#include <array>
#include <utility>

namespace eyepoint {
namespace {

constexpr std::size_t most_in_leaf = 48;

std::vector<Sphere> bounds_of_contents(const Node& node) {
    std::vector<Sphere> bounds;
    bounds.reserve(node.pointers.size() + node.trees.size() + node.solids.size() + node.quadrics.size());
    for (const Pointer& pointer : node.pointers)
        bounds.push_back({pointer.pose.apply(pointer.node->bound.centre_m), pointer.node->bound.radius_m});
    for (const Tree& tree : node.trees) bounds.push_back(tree.bound());
    for (const Solid& solid : node.solids) bounds.push_back(solid.bound());
    for (const Quadric& quadric : node.quadrics) bounds.push_back(quadric.bound());
    return bounds;
}

}  // namespace

Tree Tree::of(Species species, const dvec3& foot_m, double height_m, Random& random) {
    return {.foot_m = foot_m,
            .height_m = static_cast<float>(height_m),
            .pattern = static_cast<int>(species) * patterns_per_species + random.below(patterns_per_species),
            .turn_rad = random.between(0.0f, two_pi_f),
            .tint = vec3{random.between(0.86f, 1.12f), 1.0f, random.between(0.85f, 1.05f)} *
                    random.between(0.8f, 1.15f)};
}

Sphere Tree::bound() const {
    const double radius_heights = species() == Species::bush ? 1.3 : 0.8;  // to the corners of its faces
    return {foot_m + 0.5 * height_m * up_axis, radius_heights * height_m};
}

bool Quadric::blocks(const dvec3& from_m, const dvec3& direction) const {
    const dvec3 start_m = from_m - centre_m;
    const dvec3 start = start_m / radii_m;
    const dvec3 step = direction / radii_m;
    const double nearest = -glm::dot(start, step) / glm::dot(step, step);
    const dvec3 closest = start + nearest * step;
    if (glm::dot(closest, closest) >= 1.0) return false;
    const double half_chord = std::sqrt((1.0 - glm::dot(closest, closest)) / glm::dot(step, step));
    double enter = std::max(nearest - half_chord, 0.0);
    double leave = nearest + half_chord;
    for (const dvec4& plane : planes) {
        const double inside = glm::dot(plane, dvec4{start_m, 1.0});
        const double rate = glm::dot(dvec3{plane}, direction);
        if (rate > 0.0) enter = std::max(enter, -inside / rate);
        if (rate < 0.0) leave = std::min(leave, -inside / rate);
        if (rate == 0.0 && inside <= 0.0) return false;
    }
    return enter < leave;
}

Node organised(Node node) {
    const std::vector<Sphere> bounds = bounds_of_contents(node);
    if (bounds.empty()) return node;
    dvec3 low{infinity};
    dvec3 high{-infinity};
    for (const Sphere& sphere : bounds) {
        low = glm::min(low, sphere.centre_m);
        high = glm::max(high, sphere.centre_m);
    }
    const dvec3 centre_m = 0.5 * (low + high);
    node.bound = {centre_m, 0.0};
    for (const Sphere& sphere : bounds)
        node.bound.radius_m =
            std::max(node.bound.radius_m, glm::distance(centre_m, sphere.centre_m) + sphere.radius_m);
    const bool in_one_spot = std::max(high.x - low.x, high.y - low.y) < 0.01;
    if (bounds.size() - node.pointers.size() <= most_in_leaf || in_one_spot) return node;

    std::array<Node, 4> quarters;
    const auto deal = [&](auto features) {
        for (auto& feature : std::exchange(node.*features, {})) {
            const dvec3 at_m = feature.bound().centre_m;
            (quarters[(at_m.x > centre_m.x ? 1U : 0U) + (at_m.y > centre_m.y ? 2U : 0U)].*features)
                .push_back(std::move(feature));
        }
    };
    deal(&Node::trees);
    deal(&Node::solids);
    deal(&Node::quadrics);
    for (Node& quarter : quarters)
        if (Node branch = organised(std::move(quarter)); branch.bound.radius_m > 0.0)
            node.pointers.push_back({std::make_shared<const Node>(std::move(branch))});
    return node;
}

void Census::count(const Node& node) {
    trees += node.trees.size();
    objects += node.trees.size() + node.solids.size() + node.quadrics.size();
    for (const Pointer& pointer : node.pointers) count(*pointer.node);
}

}  // namespace eyepoint
