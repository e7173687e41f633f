#include "terrain/terrain.h"

#include "terrain/sparse_posts.h"

namespace eyepoint {

double Terrain::height_m(Place place) const {
    double sum_m = base_height_m_;
    for (const auto& relief : reliefs_) sum_m += relief->height_m(place);
    if (levelling_) sum_m = levelling_->levelled_m(place, sum_m);
    return outcrops_ ? std::max(sum_m, outcrops_->top_m(place)) : sum_m;
}

GroundPoint Terrain::at(Place place) const {
    // A power of two, so that the step is exact however far from the origin it is taken.
    constexpr double step_m = 0x1p-15;
    const double here_m = height_m(place);
    const dvec2 ahead_m{height_m(place + dvec2{step_m, 0.0}), height_m(place + dvec2{0.0, step_m})};
    return {here_m, (ahead_m - here_m) / step_m};
}

std::vector<RegionGrid> Terrain::grids_at(Place place) const {
    std::vector<RegionGrid> grids;
    for (const auto& relief : reliefs_) relief->list_grids(place, grids);
    return grids;
}

HeightPatch Terrain::patch(Place origin, double spacing_m, ivec2 posts) const {
    HeightPatch patch{origin, spacing_m, Image<double>{posts, base_height_m_}};
    for (const auto& relief : reliefs_) relief->add_to(patch);
    level_and_raise(patch);
    return patch;
}

HeightPatch Terrain::patch_for_drawing(Place origin, double spacing_m, ivec2 posts) const {
    HeightPatch patch{origin, spacing_m, Image<double>{posts, base_height_m_}};
    HeightPatch sparse = sparse_posts_round(patch);
    for (const auto& relief : reliefs_) relief->add_sparsely_to(patch, sparse);
    if (!reliefs_.empty()) add_between_posts(sparse, patch);
    level_and_raise(patch);
    return patch;
}

void Terrain::level_and_raise(HeightPatch& patch) const {
    if (levelling_) levelling_->level(patch);
    if (outcrops_) outcrops_->raise(patch);
}

// Walks the profile toward the sun, in steps that lengthen with distance and with the room to spare.
double Terrain::sunlit(const dvec3& position_m, const Sun& sun, Curvature curvature) const {
    constexpr double greatest_relief_m = 12'000.0;
    constexpr double farthest_m = 300'000.0;
    const Place start{position_m};
    const double elevation_deg = sun.at(start, curvature).elevation_deg;
    const double lower_limb = std::tan(glm::radians(std::clamp(elevation_deg - sun_radius_deg, -89.0, 89.0)));
    const double upper_limb = std::tan(glm::radians(std::clamp(elevation_deg + sun_radius_deg, -89.0, 89.0)));
    const dvec2 sunward = toward(sun.azimuth_deg);

    double horizon = -infinity;  // rise over run
    for (double distance_m = 0.01; distance_m < farthest_m && horizon < upper_limb;) {
        const double drop_m = curvature.drop_m(distance_m);
        if (distance_m * lower_limb + drop_m > greatest_relief_m) break;
        const double slope = (height_m(start + sunward * distance_m) - position_m.z - drop_m) / distance_m;
        horizon = std::max(horizon, slope);
        distance_m *= 1.0 + std::clamp(0.4 * (std::max(horizon, lower_limb) - slope), 0.01, 0.15);
    }
    return sun_disc_share(elevation_deg - glm::degrees(std::atan(horizon)));
}

double sun_disc_share(double clearance_deg) {
    const double x = std::clamp(clearance_deg / sun_radius_deg, -1.0, 1.0);
    return 0.5 + (x * std::sqrt(1.0 - x * x) + std::asin(x)) / pi;
}

}  // namespace eyepoint
