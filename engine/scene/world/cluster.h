// Gardner's clusters: copies of a template over a region, each changed at random.
#pragma once

#include "scene/objects/objects.h"
#include "scene/world/woods.h"

namespace eyepoint {

struct Cluster {
    Place centre{0.0};
    dvec2 half_size_m{100.0};
    bool round = false;  // an ellipse, as against a rectangle
    double inner_radius_m = 0.0;
    double spacing_m = 10.0;
    double fill = 1.0;
    Seed seed;

    double jitter = 0.8;  // of the spacing
    double vary_size = 0.3;
    double vary_shape = 0.15;
    double vary_colour = 0.15;
    double vary_height_m = 0.0;

    std::optional<double> altitude_m;
    double highest_m = infinity;
    double steepest = infinity;  // rise over run
    std::optional<bool> share_planes;

    // Its template is just one of these.
    std::vector<Quadric> quadrics;
    std::optional<std::size_t> group;
    std::shared_ptr<const Cluster> inner;

    [[nodiscard]] const Cluster& innermost() const { return inner ? inner->innermost() : *this; }
    [[nodiscard]] bool is_ground() const {
        return !innermost().quadrics.empty() && innermost().quadrics[0].ground;
    }
    [[nodiscard]] dvec2 plots() const { return glm::max(glm::floor(2.0 * half_size_m / spacing_m), 1.0); }
};

// What clusters are grown on, and among.
struct ClusterSite {
    const Terrain& terrain;
    std::span<const Clearing> clearings;
    std::span<const SharedNode> groups;
    const Node& obstacles;  // nothing that stands on the ground is put within their quadrics' outlines
    const Patterns& patterns;
};

void grow_cluster(const Cluster& cluster, const ClusterSite& site, Parts& parts);

}  // namespace eyepoint
