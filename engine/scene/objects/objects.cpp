#include "scene/objects/objects.h"

#include <array>
#include <utility>

namespace eyepoint {
namespace {

constexpr std::size_t most_in_node = 48;

template <class Visit>
void for_each_part(const Parts& parts, const Visit& visit) {
    std::ranges::for_each(parts.pointers, visit);
    std::ranges::for_each(parts.trees, visit);
    std::ranges::for_each(parts.solids, visit);
    std::ranges::for_each(parts.quadrics, visit);
    std::ranges::for_each(parts.faces, visit);
    if (!parts.traits) return;
    std::ranges::for_each(parts.traits->plumes, visit);
    if (parts.traits->simpler) visit(Pointer{parts.traits->simpler});
}

// The box that holds the centres of the parts.
std::pair<dvec3, dvec3> spread_of(const Parts& parts) {
    dvec3 low_m{infinity};
    dvec3 high_m{-infinity};
    for_each_part(parts, [&](const auto& part) {
        const dvec3 centre_m = part.bound().centre_m;
        low_m = glm::min(low_m, centre_m);
        high_m = glm::max(high_m, centre_m);
    });
    return low_m.x <= high_m.x ? std::pair{low_m, high_m} : std::pair{dvec3{0.0}, dvec3{0.0}};
}

Sphere bound_of(const Parts& parts) {
    const auto [low_m, high_m] = spread_of(parts);
    Sphere bound{0.5 * (low_m + high_m)};
    if (parts.traits)
        if (const std::optional<Joint>& joint = parts.traits->joint)
            bound.centre_m = joint->axis * glm::dot(joint->axis, bound.centre_m);
    for_each_part(parts, [&](const auto& part) {
        const Sphere sphere = part.bound();
        bound.radius_m =
            std::max(bound.radius_m, glm::distance(bound.centre_m, sphere.centre_m) + sphere.radius_m);
    });
    return bound;
}

Summary summary_of(const Parts& parts) {
    Summary summary{.objects = static_cast<std::uint32_t>(parts.features() +
                                                          (parts.traits ? parts.traits->plumes.size() : 0)),
                    .trees = static_cast<std::uint32_t>(parts.trees.size()),
                    .stirs = parts.traits && (parts.traits->joint || !parts.traits->plumes.empty())};
    for (const Pointer& pointer : parts.pointers) summary += pointer.node->summary;
    for_each_part(parts, [&]<class Part>(const Part& part) {
        if constexpr (std::is_same_v<Part, Pointer>)
            summary.largest_m =
                std::max(summary.largest_m, part.node->summary.largest_m * part.placement.scale);
        else
            summary.largest_m = std::max(summary.largest_m, static_cast<float>(part.size_m()));
    });
    if (parts.traits && parts.traits->vital) summary.largest_m = std::numeric_limits<float>::infinity();
    return summary;
}

}  // namespace

Placement Joint::at(double time_s) const {
    const double angle_deg = spin_deg_s * time_s + swing_deg * std::sin(2.0 * pi * time_s / period_s);
    return {dvec3{0.0}, glm::angleAxis(glm::radians(angle_deg), axis)};
}

Parts Node::parts() const {
    const Features own = features ? *features : Features{};
    return {pointers, own.trees, own.solids, own.quadrics, own.faces, traits};
}

Node bounded(Parts parts) {
    Node node{bound_of(parts), summary_of(parts), std::move(parts.pointers), nullptr,
              std::move(parts.traits)};
    if (node.is_one_thing())
        node.summary.largest_m = std::max(node.summary.largest_m, static_cast<float>(node.bound.radius_m));
    node.pointers.shrink_to_fit();
    parts.trees.shrink_to_fit();
    parts.solids.shrink_to_fit();
    if (parts.features() > 0)
        node.features =
            std::make_shared<const Features>(Features{std::move(parts.trees), std::move(parts.solids),
                                                      std::move(parts.quadrics), std::move(parts.faces)});
    return node;
}

Node organised(Parts parts) {
    if (parts.pointers.size() + parts.features() <= most_in_node) return bounded(std::move(parts));
    const std::shared_ptr<const Traits> traits = std::exchange(parts.traits, nullptr);
    const auto [low_m, high_m] = spread_of(parts);
    const dvec3 middle_m = 0.5 * (low_m + high_m);
    if (std::max(high_m.x - low_m.x, high_m.y - low_m.y) >= 0.01) {
        std::array<Parts, 4> quarters;
        const auto deal = [&](auto kind) {
            for (auto& part : std::exchange(parts.*kind, {})) {
                const dvec3 at_m = part.bound().centre_m;
                (quarters[(at_m.x > middle_m.x ? 1U : 0U) + (at_m.y > middle_m.y ? 2U : 0U)].*kind)
                    .push_back(std::move(part));
            }
        };
        deal(&Parts::pointers);
        deal(&Parts::trees);
        deal(&Parts::solids);
        deal(&Parts::quadrics);
        deal(&Parts::faces);
        for (Parts& quarter : quarters)
            if (Node branch = organised(std::move(quarter)); branch.bound.radius_m > 0.0)
                parts.pointers.push_back({shared(std::move(branch))});
    }
    parts.traits = traits;
    return bounded(std::move(parts));
}

bool holds_trees(const Node& node) {
    return node.summary.trees > 0 ||
           (node.traits && node.traits->simpler && holds_trees(*node.traits->simpler));
}

}  // namespace eyepoint
