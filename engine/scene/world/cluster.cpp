#include "scene/world/cluster.h"

#include "scene/objects/casters.h"
#include "scene/objects/drape.h"
#include "scene/objects/shared_planes.h"

namespace eyepoint {
namespace {

// Whether a plumb line meets a quadric.
struct Obstruction {
    Place place;
    const Patterns& patterns;
    bool found = false;

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return !found && glm::distance(place, Place{sphere.centre_m}) < sphere.radius_m;
    }
    void cast(const Quadric& quadric) {
        const Sphere bound = quadric.bound();
        found = found || (!patterns[quadric.pattern].vapour &&
                          !quadric.chord({place, bound.centre_m.z + bound.radius_m}, -up_axis).empty());
    }
    void cast(const auto& /*other*/) {}
};

class Planter {
public:
    Planter(const ClusterSite& site, Parts& parts) : site_{site}, parts_{parts} {}

    // What an outer cluster hands down.
    struct Stand {
        Place place{0.0};
        double heading_deg = 0.0;
        double scale = 1.0;
        double rise_m = 0.0;
        vec3 tint{1.0f};
        std::optional<double> altitude_m;
        double highest_m = infinity;
        double steepest = infinity;
    };

    void plant(const Cluster& cluster) {
        if (!site_.clearings.empty()) clearings_ = clearings_among(cluster);
        for_each_stand(cluster, {}, cluster.seed,
                       [&](const Cluster& own, const Stand& stand, const dvec3& stretch) {
                           if (suits(stand, own.is_ground())) set_down(own, stand, stretch);
                       });
    }

private:
    template <class Visit>
    static void for_each_stand(const Cluster& cluster, const Stand& outer, Seed seed, const Visit& visit) {
        const ivec2 plots{cluster.plots()};
        for (int plot = 0; plot < plots.x * plots.y; ++plot) {
            Random random{seed.with(plot)};
            const ivec2 at{plot % plots.x, plot / plots.x};
            const dvec2 stagger{plots.x > 1 && plots.y > 1
                                    ? (at.y % 2 - 0.5) * 0.5 * std::min(2.0 * cluster.jitter, 1.0)
                                    : 0.0,
                                0.0};
            const dvec2 offset_m =
                (dvec2{at} - 0.5 * dvec2{plots - 1} + stagger + cluster.jitter * (random.in_square() - 0.5)) *
                cluster.spacing_m;
            if (!random.chance(cluster.fill) || glm::length(offset_m) < cluster.inner_radius_m ||
                (cluster.round && glm::length(offset_m / cluster.half_size_m) > 1.0))
                continue;
            const auto change = [&](double most) { return 1.0 + most * random.between(-1.0, 1.0); };
            const Stand stand{
                outer.place +
                    Place{to_rotation({outer.heading_deg}) * dvec3{cluster.centre + offset_m, 0.0}} *
                        outer.scale,
                outer.heading_deg + (cluster.jitter > 0.0 ? random.between(0.0, 360.0) : 0.0),
                outer.scale * change(cluster.vary_size),
                outer.rise_m + outer.scale * cluster.vary_height_m * random.unit(),
                outer.tint * vec3{dvec3{change(cluster.vary_colour), 1.0, change(0.5 * cluster.vary_colour)}},
                cluster.altitude_m ? cluster.altitude_m : outer.altitude_m,
                std::min(cluster.highest_m, outer.highest_m),
                std::min(cluster.steepest, outer.steepest)};
            const double brightness = change(cluster.vary_colour);
            const dvec3 stretch{change(cluster.vary_shape), change(cluster.vary_shape),
                                change(cluster.vary_shape)};
            Stand shaded = stand;
            shaded.tint *= static_cast<float>(brightness);
            if (cluster.inner)
                for_each_stand(*cluster.inner, shaded,
                               seed.with(plot).with(static_cast<std::int64_t>(cluster.inner->seed.bits())),
                               visit);
            else
                visit(cluster, shaded, stretch);
        }
    }

    // A small cluster should not pay for indexing all of a scene's clearings.
    [[nodiscard]] Clearings clearings_among(const Cluster& cluster) const {
        Area area{Place{infinity}, Place{-infinity}};
        for_each_stand(cluster, {}, cluster.seed, [&](const Cluster&, const Stand& stand, const dvec3&) {
            area = {glm::min(area.low, stand.place), glm::max(area.high, stand.place)};
        });
        std::vector<Clearing> near;
        std::ranges::copy_if(site_.clearings, std::back_inserter(near), [&](const Clearing& clearing) {
            return overlap(area, Area::around(clearing.centre, Clearings::fringe_radii * clearing.radius_m)
                                     .swept(clearing.run_m));
        });
        return Clearings{std::move(near)};
    }

    [[nodiscard]] bool suits(const Stand& stand, bool ground) const {
        if (stand.altitude_m) return true;
        if (clearings_.contain(stand.place)) return false;
        if (std::isfinite(stand.highest_m) || std::isfinite(stand.steepest))
            if (const GroundPoint under = site_.terrain.at(stand.place);
                under.height_m > stand.highest_m || glm::length(under.slope) > stand.steepest)
                return false;
        Obstruction obstruction{stand.place, site_.patterns};
        if (!ground) for_each_caster(site_.obstacles, obstruction);
        return !obstruction.found;
    }

    // A hill's foot must be buried all round.
    [[nodiscard]] double foot_m(const Stand& stand, double radius_m) const {
        double lowest_m = site_.terrain.height_m(stand.place);
        for (int point = 0; radius_m > 0.0 && point < 12; ++point)
            lowest_m =
                std::min(lowest_m, site_.terrain.height_m(stand.place + radius_m * toward(30.0 * point)));
        return lowest_m;
    }

    void set_down(const Cluster& cluster, const Stand& stand, const dvec3& stretch) {
        const glm::dquat turn = to_rotation({stand.heading_deg});
        if (cluster.group) {
            const Pointer pointer{
                site_.groups[*cluster.group],
                {{stand.place, stand.rise_m + stand.altitude_m.value_or(0.0)}, turn, stand.scale}};
            parts_.pointers.push_back(stand.altitude_m ? pointer : stood_on(site_.terrain, pointer));
            return;
        }
        const double radius_m = cluster.is_ground() ? cluster.quadrics[0].half_size_m().x * stand.scale : 0.0;
        const Placement at{
            {stand.place, stand.rise_m + (stand.altitude_m ? *stand.altitude_m : foot_m(stand, radius_m))},
            turn,
            stand.scale};
        for (Quadric quadric : cluster.quadrics) {
            quadric.centre_m *= stretch;
            quadric.radii_m *= stretch;
            quadric.tint *= stand.tint;
            Quadric& placed = parts_.quadrics.emplace_back(quadric.placed(at));
            if (!stand.altitude_m) continue;
            placed.above_base =
                static_cast<float>(0.5 + (placed.centre_m.z - *stand.altitude_m) / placed.radii_m.z);
            if (placed.centre_m.z - 2.0 * placed.radii_m.z > site_.terrain.height_m(stand.place) + 60.0)
                placed.slices = 1;
        }
    }

    const ClusterSite& site_;
    Parts& parts_;
    Clearings clearings_;
};

}  // namespace

void grow_cluster(const Cluster& cluster, const ClusterSite& site, Parts& parts) {
    Parts grown;
    Planter{site, grown}.plant(cluster);
    // A plane would show as a step or a flat face, unless the copies are opaque and of one shape.
    const Cluster& innermost = cluster.innermost();
    const bool seamless = innermost.quadrics.size() == 1 && innermost.vary_shape == 0.0 &&
                          innermost.quadrics[0].radii_m.x == innermost.quadrics[0].radii_m.y &&
                          !site.patterns[innermost.quadrics[0].pattern].soft();
    if (cluster.share_planes.value_or(innermost.share_planes.value_or(seamless)))
        share_planes(grown.quadrics, seamless);
    std::ranges::move(grown.quadrics, std::back_inserter(parts.quadrics));
    std::ranges::move(grown.pointers, std::back_inserter(parts.pointers));
}

}  // namespace eyepoint
