#include "scene/shade/map_casters.h"

#include <bit>

#include "scene/query/sun_frame.h"
#include "scene/sky/daylight.h"

namespace eyepoint {
namespace {

constexpr double least_caster_rad = 0.006;  // two or three texels of a map

struct CasterList {
    void meet(const auto& feature, const Found& /*found*/) { casters.add(feature); }
    // Of the endless fields, within so far of a place.
    [[nodiscard]] static double field_reach_m(const Scatter::Layout& layout, double wanted_m) {
        return std::min({wanted_m, layout.range_m, layout.largest_m / least_caster_rad});
    }

    Features casters;
};

struct SunCasterList : CasterList {
    glm::dmat3 to_frame;
    dvec3 sunward;
    dvec3 eye_m;
    double reach_m;

    [[nodiscard]] bool wants(const Sphere& sphere, double size_m) const {
        const dvec3 at_m = to_frame * (sphere.centre_m - eye_m);
        const double gap_m = glm::length(dvec3{dvec2{at_m}, std::min(at_m.z, 0.0)}) - sphere.radius_m;
        return gap_m < reach_m && size_m > least_caster_rad * gap_m;
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        const double shadow_m =
            std::min(1.5 * layout.largest_m / std::max(sunward.z, lowest_sun_sine), 0.5 * layout.range_m);
        return Area::around(Place{eye_m}, field_reach_m(layout, reach_m + layout.largest_m))
            .swept(shadow_m * dvec2{sunward});
    }
};

struct LampCasterList : CasterList {
    dvec3 lamp_m;
    dvec3 forward;

    // The cone is a little wider than the beam.
    [[nodiscard]] bool wants(const Sphere& sphere, double size_m) const {
        const dvec3 offset_m = sphere.centre_m - lamp_m;
        const double gap_m = glm::length(offset_m) - sphere.radius_m;
        const double ahead_m = glm::dot(offset_m, forward);
        return gap_m < lamp_shadow_reach_m && size_m > least_caster_rad * gap_m &&
               glm::length(offset_m - ahead_m * forward) - ahead_m < std::numbers::sqrt2 * sphere.radius_m;
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        const double reach_m = field_reach_m(layout, lamp_shadow_reach_m);
        return Area::around(Place{lamp_m + 0.5 * reach_m * forward}, 0.75 * reach_m + layout.largest_m);
    }
};

}  // namespace

Cascades Cascades::of(Quality quality, int view_height_px) {
    const int texels =
        std::clamp(static_cast<int>(std::bit_ceil(2U * static_cast<unsigned>(view_height_px))), 512, 2048);
    if (quality == Quality::high) return {3, texels, {14.0f, 45.0f, 140.0f}};
    if (quality == Quality::ultra) return {4, 3 * texels / 2, {10.0f, 30.0f, 90.0f, 270.0f}};
    return {};
}

Features sun_casters(const WorldQuery& query, ObjectSet sets, const PaintOptions& light, const dvec3& eye_m,
                     double reach_m) {
    SunCasterList list{{}, to_sun_frame(light.sun), light.sun.direction(), eye_m, reach_m};
    query.walk(list, {sets});
    return std::move(list.casters);
}

Features lamp_casters(const WorldQuery& query, const Pose& lamp) {
    QueryFilter filter{ObjectSet::all - ObjectSet::clouds};
    const auto note_if_carrier = [&](const Figure& vehicle) {
        if (vehicle.lamp &&
            glm::distance(vehicle.pose.apply(vehicle.lamp->position_m), lamp.position_m) < 0.05)
            filter.ignored = vehicle_object_id(vehicle.entity);
    };
    if (query.live().first_vehicle != nullptr) note_if_carrier(*query.live().first_vehicle);
    std::ranges::for_each(query.live().vehicles, note_if_carrier);
    LampCasterList list{{}, lamp.position_m, lamp.rotation * forward_axis};
    query.walk(list, filter);
    return std::move(list.casters);
}

}  // namespace eyepoint
