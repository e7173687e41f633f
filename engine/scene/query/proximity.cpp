// WorldQuery's nearest things, overlaps and sweeps.
#include <map>

#include "scene/query/feature_distance.h"
#include "scene/query/feature_names.h"
#include "scene/query/world_query.h"

namespace eyepoint {
namespace {

constexpr double touching_m = 0.001;  // as near as this counts as touching, for a probe with no rounding too

bool sees_ground(const QueryFilter& filter) {
    return filter.has(ObjectSet::ground) && filter.has(Label::terrain);
}

Nearest ground_at_distance(double distance_m) { return {distance_m, Label::terrain, "ground"}; }

template <class Feature>
Nearest described(const WorldPlan& plan, const Feature& feature, const Found& found, double distance_m) {
    return {distance_m, label_of_feature(plan, feature), name_of_feature(plan, feature), found.object};
}

// A field of things a hundred times smaller than the probe would take too many pages.
bool worth_searching(const Scatter::Layout& layout, const Probe& probe) {
    return layout.on_ground && probe.reach_m() < 2.0 * layout.page_m;
}

// The first triangle on any way out of a closed mesh is met from behind.
bool lies_within(const Solid& solid, const dvec3& point_m) {
    if (solid.model->two_sided) return false;
    return std::ranges::all_of(std::array{dvec3{0.36, 0.48, 0.8}, dvec3{-0.48, -0.36, -0.8}},
                               [&](const dvec3& way) {
                                   const Solid::Hit hit = solid.hit_by(point_m, way);
                                   return std::isfinite(hit.distance_m) && glm::dot(hit.normal, way) > 0.0;
                               });
}

struct NearestSearch {
    const WorldPlan& plan;
    const QueryFilter& filter;
    const Probe& probe;
    Nearest nearest;

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return probe.distance_m(sphere.centre_m) - sphere.radius_m < nearest.distance_m;
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        if (!worth_searching(layout, probe)) return std::nullopt;
        return Area::around(
            Place{probe.centre_m},
            probe.reach_m() + layout.largest_m + std::clamp(nearest.distance_m, 0.0, 0.3 * layout.page_m));
    }
    void meet(const auto& feature, const Found& found) {
        if (!filter.has(label_of_feature(plan, feature))) return;
        const double distance_m = distance_to(plan, feature, probe, nearest.distance_m);
        if (distance_m < nearest.distance_m) nearest = described(plan, feature, found, distance_m);
    }
};

struct OverlapSearch {
    const WorldPlan& plan;
    const QueryFilter& filter;
    const Probe& probe;
    std::map<ObjectId, Nearest> touched;

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return probe.distance_m(sphere.centre_m) - sphere.radius_m < touching_m;
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        if (!worth_searching(layout, probe)) return std::nullopt;
        return Area::around(Place{probe.centre_m}, probe.reach_m() + layout.largest_m);
    }
    template <class Feature>
    void meet(const Feature& feature, const Found& found) {
        if (!filter.has(label_of_feature(plan, feature)) || touched.contains(found.object)) return;
        double distance_m = distance_to(plan, feature, probe, touching_m);
        if constexpr (std::is_same_v<Feature, Solid>)
            if (distance_m >= touching_m && lies_within(feature, probe.centre_m))
                distance_m = -probe.rounding_m;
        if (distance_m < touching_m) touched[found.object] = described(plan, feature, found, distance_m);
    }
};

// Conservative advancement (Mirtich, 1996): the probe can always go as far as the gap.
struct SweepSearch {
    const WorldPlan& plan;
    const QueryFilter& filter;
    const Probe& probe;
    dvec3 direction;
    double length_m;
    Nearest first;

    [[nodiscard]] double open_m() const { return std::min(length_m, first.distance_m); }
    [[nodiscard]] Capsule swept() const {
        return {probe.centre_m, probe.centre_m + open_m() * direction, probe.reach_m() + touching_m};
    }
    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        return swept().distance_m(sphere.centre_m) < sphere.radius_m;
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        if (!worth_searching(layout, probe)) return std::nullopt;
        return Area::around(Place{probe.centre_m}, probe.reach_m() + layout.largest_m)
            .swept(dvec2{direction} * std::min(open_m(), layout.range_m));
    }
    [[nodiscard]] bool wants_page(const Area& page, const Scatter::Layout& layout) const {
        return Clearing{Place{probe.centre_m}, 0.0, dvec2{direction} * open_m()}.distance_m(page.centre()) <
               0.71 * layout.page_m + layout.largest_m + probe.reach_m();
    }

    // `trust` is the share of a gap that is surely clear. Infinite if nothing is touched.
    template <class GapOf>
    [[nodiscard]] double travel_to(const GapOf& gap_of, double trust) const {
        const auto gap_at = [&](double gone_m) {
            Probe moved = probe;
            moved.centre_m += gone_m * direction;
            return gap_of(moved, open_m() - gone_m + 2.0 * touching_m);
        };
        double clear_m = 0.0;
        double gone_m = 0.0;
        for (double gap_m = 0.0; (gap_m = gap_at(gone_m)) > touching_m;) {
            if (gone_m >= open_m()) return infinity;
            clear_m = gone_m;
            // A step that is shorter than its own thickness cannot take it through anything.
            gone_m = std::min(gone_m + std::max(trust * gap_m, 0.5 * probe.rounding_m), open_m());
        }
        while (gone_m - clear_m > touching_m) {
            const double middle_m = 0.5 * (clear_m + gone_m);
            (gap_at(middle_m) > touching_m ? clear_m : gone_m) = middle_m;
        }
        return gone_m;
    }
    void meet(const auto& feature, const Found& found) {
        if (!filter.has(label_of_feature(plan, feature))) return;
        const double gone_m = travel_to(
            [&](const Probe& moved, double within_m) { return distance_to(plan, feature, moved, within_m); },
            1.0);
        if (gone_m < first.distance_m) first = described(plan, feature, found, gone_m);
    }
};

}  // namespace

Nearest WorldQuery::nearest(const Probe& probe, const Nearest& within, const QueryFilter& filter) const {
    NearestSearch search{world_->plan(), filter, probe, within};
    if (sees_ground(filter))
        if (const double distance_m = distance_to(world_->terrain(), probe); distance_m < within.distance_m)
            search.nearest = ground_at_distance(distance_m);
    walk(search, filter);
    return search.nearest;
}

std::vector<Nearest> WorldQuery::overlaps(const Probe& probe, const QueryFilter& filter) const {
    OverlapSearch search{world_->plan(), filter, probe};
    if (sees_ground(filter))
        if (const double distance_m = distance_to(world_->terrain(), probe); distance_m < touching_m)
            search.touched[ObjectId::none] = ground_at_distance(distance_m);
    walk(search, filter);
    std::vector<Nearest> touched;
    touched.reserve(search.touched.size());
    for (const auto& entry : search.touched) touched.push_back(entry.second);
    return touched;
}

Nearest WorldQuery::sweep(const Probe& probe, const dvec3& travel_m, const QueryFilter& filter) const {
    const double length_m = glm::length(travel_m);
    if (!std::isfinite(length_m)) return {};
    SweepSearch search{world_->plan(), filter, probe, length_m > 0.0 ? travel_m / length_m : up_axis,
                       std::min(length_m, farthest_ground_m)};
    if (sees_ground(filter)) {
        const double gone_m = search.travel_to(
            [&](const Probe& moved, double) { return distance_to(world_->terrain(), moved); }, 0.4);
        if (std::isfinite(gone_m)) search.first = ground_at_distance(gone_m);
    }
    walk(search, filter);
    return search.first;
}

}  // namespace eyepoint
