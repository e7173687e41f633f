#include "scene/clouds.h"

namespace eyepoint {
namespace {

constexpr int plots = 3;  // along each side of a page

// Wide, flat puffs make the base; smaller, rounder ones pile up over its middle.
void add_cumulus(Node& node, const dvec3& base_m, double radius_m, Random& random) {
    constexpr int base_puffs = 4;
    constexpr int puffs = 9;
    for (int puff = 0; puff < puffs; ++puff) {
        const bool low = puff < base_puffs;
        const double width_m = radius_m * (low ? random.between(0.5, 0.75) : random.between(0.32, 0.52));
        const dvec3 radii_m{width_m, width_m * random.between(0.85, 1.1), width_m * (low ? 0.45 : 0.8)};
        const dvec2 outward = toward(137.5 * puff + random.between(0.0, 60.0));
        const double out = random.between(low ? 0.3 : 0.05, low ? 0.75 : 0.6);
        const double rise_m = 0.5 * radii_m.z + (low ? 0.0 : radius_m * (0.5 - 0.65 * out));
        node.quadrics.push_back({.centre_m = base_m + dvec3{outward * out * radius_m, rise_m},
                                 .radii_m = radii_m,
                                 .label = Label::cloud,
                                 .height_in_cloud = static_cast<float>(rise_m / radii_m.z)});
    }
}

}  // namespace

Scatter gather_clouds(Seed seed, const CloudPlan& plan) {
    return {
        {.page_m = 6000.0, .range_m = 22'000.0, .largest_m = 1400.0, .on_ground = false},
        [=](ivec2 cell, const Area& area) {
            Node node;
            for (int plot = 0; plot < plots * plots; ++plot) {
                Random random{seed.with(cell).with(plot)};
                if (!random.chance(plan.cover)) continue;
                const dvec2 in_page =
                    (dvec2{plot % plots, plot / plots} + random.in_square()) / double{plots};
                const double radius_m = random.between(280.0, 820.0);
                add_cumulus(node, {glm::mix(area.low, area.high, in_page), plan.base_m}, radius_m, random);
            }
            return node;
        }};
}

}  // namespace eyepoint
