#include "scene/world/clouds.h"

#include "scene/objects/cumulus.h"

namespace eyepoint {
namespace {

constexpr int plots = 3;  // along each side of a page

// Wide, flat puffs make the base; smaller, rounder ones pile up over its middle.
void add_cumulus(Parts& page, const dvec3& base_m, double radius_m, int slices, float rank, Random& random) {
    constexpr int base_puffs = 4;
    const auto cloud = std::make_shared<Cumulus>(Cumulus{base_m, radius_m});
    for (int puff = 0; puff < std::ssize(cloud->puffs); ++puff) {
        const bool low = puff < base_puffs;
        const double width_m = radius_m * (low ? random.between(0.5, 0.75) : random.between(0.32, 0.52));
        const dvec3 radii_m{width_m, width_m * random.between(0.85, 1.1), width_m * (low ? 0.45 : 0.8)};
        const dvec2 outward = toward(137.5 * puff + random.between(0.0, 60.0));
        const double out = random.between(low ? 0.3 : 0.05, low ? 0.75 : 0.6);
        const double rise_m = 0.5 * radii_m.z + (low ? 0.0 : radius_m * (0.5 - 0.65 * out));
        const dvec3 centre_m = base_m + dvec3{outward * out * radius_m, rise_m};
        page.quadrics.push_back({.centre_m = centre_m,
                                 .radii_m = radii_m,
                                 .pattern = cumulus_pattern,
                                 .above_base = static_cast<float>(rise_m / radii_m.z),
                                 .slices = slices,
                                 .cover_rank = rank,
                                 .cumulus = cloud});
        cloud->puffs[static_cast<std::size_t>(puff)] = {centre_m, radii_m};
    }
    cloud->fit_hull();
}

}  // namespace

Scatter gather_clouds(const Terrain& terrain, Seed seed, const CloudPlan& plan) {
    return {
        {.page_m = 6000.0, .range_m = 22'000.0, .largest_m = 1400.0, .on_ground = false, .name = "clouds"},
        [=, &terrain](ivec2 cell, const Area& area) {
            Parts page;
            for (int plot = 0; plot < plots * plots; ++plot) {
                Random random{seed.with(cell).with(plot)};
                const auto rank = static_cast<float>(0.99 * random.unit());
                const dvec2 in_page =
                    (dvec2{plot % plots, plot / plots} + random.in_square()) / double{plots};
                const double radius_m = random.between(280.0, 820.0);
                const Place place = glm::mix(area.low, area.high, in_page);
                const bool among_trees = plan.base_m < terrain.height_m(place) + 0.4 * radius_m;
                add_cumulus(page, {place, plan.base_m}, radius_m,
                            among_trees ? Quadric::slices_for(radius_m) : 1, rank, random);
            }
            return page;
        }};
}

}  // namespace eyepoint
