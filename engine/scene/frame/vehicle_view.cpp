#include "scene/frame/vehicle_view.h"

#include "core/parallel.h"
#include "scene/query/sun_ray.h"

namespace eyepoint {
namespace {

constexpr double longest_shadow_m = 3000.0;  // the sun's width has washed the shadow out by then

// Follows the vehicle's sphere away from the sun, until it is buried even in steep ground.
dvec2 shadow_span_m(const Terrain& terrain, const Sphere& vehicle, const dvec3& sunward) {
    const double reach_m = 1.5 * vehicle.radius_m;
    dvec2 span_m{longest_shadow_m, 0.0};
    while (span_m[1] < longest_shadow_m) {
        const dvec3 centre_m = vehicle.centre_m - span_m[1] * sunward;
        const double above_m = centre_m.z - terrain.height_m(Place{centre_m});
        if (above_m < 1.5 * reach_m) span_m[0] = std::min(span_m[0], span_m[1]);
        if (above_m < -reach_m) break;
        span_m[1] += std::max({0.5 * reach_m, 0.4 * (above_m - reach_m), 0.03 * span_m[1]});
    }
    return span_m;
}

// The whole vehicle takes the mean of the light at a few points along it.
float sunlight_on(const Figure& vehicle, const World& world, const Node& still, const PaintOptions& options) {
    const double radius_m = vehicle.node->bound.radius_m;
    const dvec3 middle_m = vehicle.pose.position_m;
    const auto past_terrain = static_cast<float>(
        options.terrain_shadows ? world.terrain().sunlit(middle_m, options.sun, options.tiles.curvature)
                                : 1.0);
    if (!options.object_shadows) return past_terrain;
    constexpr int points = 7;
    float sum = 0.0f;
    for (int point = 0; point < points; ++point) {
        const dvec3 local_m = dvec3{0.0, point - 0.5 * (points - 1), point % 2} * 0.15 * radius_m;
        sum += sunlight_past_objects(world, still, vehicle.pose.apply(local_m), options.sun.direction(),
                                     0.3 * radius_m, options.cloud_cover);
    }
    return past_terrain * sum / points;
}

void add_parts(DrawList& list, const Node& node, const Placement& frame, float sunlit, ObjectId object) {
    for (const Solid& solid : node.features ? std::span{node.features->solids} : std::span<const Solid>{}) {
        const Placement at = frame.apply(solid.placement);
        const vec3 position_m{list.curvature.seen_from(list.view.eye.position_m, at.position_m)};
        const Sighting sighting{.position_m = position_m,
                                .distance_m = glm::length(position_m),
                                .opacity = 1.0f,
                                .sunlit = sunlit,
                                .vital = true,
                                .in_view = true,
                                .object = object};
        list.vehicle.push_back(
            {sighting, false, at.scale, at.rotation, &solid, no_shade_line, at.position_m});
    }
    for (const Pointer& pointer : node.pointers)
        add_parts(list, *pointer.node, frame.apply(pointer.placement), sunlit, object);
}

Pose seen_pose(const DrawList& list, const Pose& in_world) {
    return {list.curvature.seen_from(list.view.eye.position_m, in_world.position_m), in_world.rotation};
}

Sphere seen_bound(const DrawList& list, const Sphere& in_world) {
    return {list.curvature.seen_from(list.view.eye.position_m, in_world.centre_m), in_world.radius_m};
}

DrawnDownwash downwash_of(const DrawList& list, const RotorDisc& in_body, const Pose& body,
                          const Terrain& terrain) {
    const Pose hub = body.apply(in_body.hub);
    const RotorDisc rotor{seen_pose(list, hub), in_body.radius_m, in_body.downwash_m_s};
    const double above_m = hub.position_m.z - terrain.height_m(Place{hub.position_m});
    return {rotor,
            {rotor.hub.position_m - above_m * up_axis,
             ease(0.0, 9.0, rotor.downwash_m_s) * ease(4.0, 1.0, above_m / rotor.radius_m)}};
}

// Whether any of the sphere may come into view as it is moved by so much.
bool sweeps_into_view(const Frustum& frustum, const Sphere& sphere, const dvec3& moved_m = dvec3{0.0}) {
    return std::ranges::all_of(frustum.inward(), [&](const dvec3& normal) {
        return glm::dot(normal, sphere.centre_m) + std::max(glm::dot(normal, moved_m), 0.0) >=
               -sphere.radius_m;
    });
}

template <class Thing, class PositionOf>
void keep_nearest(std::vector<Thing>& things, std::size_t most, const PositionOf& position_m) {
    std::ranges::stable_sort(things, {}, [&](const Thing& thing) { return glm::length(position_m(thing)); });
    things.resize(std::min(things.size(), most));
}

void add_other_lamps(DrawList& list, std::span<const Figure* const> others) {
    std::vector<Pose>& lamps = list.other_lamps;
    for (const Figure* other : others)
        if (other->lamp) lamps.push_back(seen_pose(list, other->pose.apply(*other->lamp)));
    keep_nearest(lamps, most_other_lamps + (list.lamp ? 0 : 1),
                 [](const Pose& lamp) { return lamp.position_m; });
    if (list.lamp || lamps.empty()) return;
    list.lamp = lamps.front();
    lamps.erase(lamps.begin());
}

void add_other_downwashes(DrawList& list, std::span<const Figure* const> others, const Terrain& terrain) {
    constexpr double reach_radii = 5.0;  // from the hub: the wash goes down by four, and out by three
    const Frustum frustum{list.view};
    for (const Figure* other : others) {
        if (!other->rotor || other->rotor->downwash_m_s <= 0.0 || other->rotor->radius_m <= 0.0) continue;
        const DrawnDownwash wash = downwash_of(list, *other->rotor, other->pose, terrain);
        if (sweeps_into_view(frustum, {wash.rotor.hub.position_m, reach_radii * wash.rotor.radius_m}))
            list.other_downwashes.push_back(wash);
    }
    keep_nearest(list.other_downwashes, most_other_downwashes,
                 [](const DrawnDownwash& wash) { return wash.rotor.hub.position_m; });
}

struct VehicleSighting {
    DrawnVehicle drawn;
    bool in_view = false;
    float sunlit = 1.0f;
};

VehicleSighting sight_vehicle(const DrawList& list, const Figure& vehicle, const Terrain& terrain) {
    const Frustum frustum{list.view};
    const Sphere bound = vehicle.node->bound.placed(vehicle.pose);
    DrawnVehicle drawn{.entity = vehicle.entity, .bound = seen_bound(list, bound)};
    if (vehicle.rotor) {
        drawn.rotor = *vehicle.rotor;
        drawn.rotor.hub = seen_pose(list, vehicle.pose.apply(vehicle.rotor->hub));
    }
    const dvec3 sunward{list.light.sun_direction};
    if (list.options().vehicle_shadows && list.light.sun != vec3{0.0f} &&
        sweeps_into_view(frustum, drawn.bound, -longest_shadow_m * sunward)) {
        drawn.shadow_m = shadow_span_m(terrain, bound, sunward);
        drawn.shadow_in_view = sweeps_into_view(frustum, drawn.bound, -drawn.shadow_m[1] * sunward);
    }
    const double along_m = drawn.shadow_in_view
                               ? std::clamp(glm::dot(drawn.bound.centre_m, sunward), 0.0, drawn.shadow_m[1])
                               : 0.0;
    const double nearest_m = glm::length(drawn.bound.centre_m - along_m * sunward) - bound.radius_m;
    drawn.pixel_m = std::max(nearest_m, 1.0) / list.view.detail_focal_px();
    return {drawn, sweeps_into_view(frustum, drawn.bound)};
}

void add_other_vehicle(DrawList& list, const Figure& vehicle, VehicleSighting seen) {
    if (!seen.in_view && !seen.drawn.shadow_in_view && list.options().culling) return;
    seen.drawn.first_part = list.vehicle.size();
    add_parts(list, *vehicle.node, vehicle.pose, seen.sunlit, vehicle_object_id(vehicle.entity));
    seen.drawn.parts = list.vehicle.size() - seen.drawn.first_part;
    for (DrawnSolid& part : std::span{list.vehicle}.last(seen.drawn.parts)) part.in_view = seen.in_view;
    list.other_vehicles.push_back(seen.drawn);
}

}  // namespace

void add_vehicle(DrawList& list, const Figure& vehicle, const World& world, const Node& still,
                 const PaintOptions& options) {
    add_parts(list, *vehicle.node, vehicle.pose, sunlight_on(vehicle, world, still, options),
              vehicle_object_id(vehicle.entity));
    if (vehicle.lamp && list.settings.on("lights"))
        list.lamp = seen_pose(list, vehicle.pose.apply(*vehicle.lamp));
    if (vehicle.rotor) {
        const DrawnDownwash wash = downwash_of(list, *vehicle.rotor, vehicle.pose, world.terrain());
        list.rotor = wash.rotor;
        list.downwash = wash.on_ground;
    }
    const Sphere bound = vehicle.node->bound.placed(vehicle.pose);
    list.vehicle_bound = seen_bound(list, bound);
    list.vehicle_shadow_m = shadow_span_m(world.terrain(), bound, list.light.sun_direction);
}

void add_vehicles(DrawList& list, const Snapshot& snapshot, const World& world, const Node& still,
                  const PaintOptions& options, bool first_is_clear) {
    PaintOptions on_first = options;
    if (first_is_clear) on_first.terrain_shadows = false;
    std::vector<const Figure*> all;
    snapshot.for_each_vehicle([&](const Figure& vehicle) { all.push_back(&vehicle); });
    if (!all.empty()) add_vehicle(list, *all.front(), world, still, on_first);
    if (all.size() < 2) return;

    const auto others = std::span{all}.subspan(1);
    std::vector<VehicleSighting> seen(others.size());
    for_each_index(others.size(), [&](std::size_t i) {
        seen[i] = sight_vehicle(list, *others[i], world.terrain());
        if (seen[i].in_view) seen[i].sunlit = sunlight_on(*others[i], world, still, options);
    });
    for (std::size_t i = 0; i < others.size(); ++i) add_other_vehicle(list, *others[i], seen[i]);
    if (list.settings.on("lights")) add_other_lamps(list, others);
    add_other_downwashes(list, others, world.terrain());
}

void simplify_other_vehicles(DrawList& list, VehicleDetail& detail) {
    constexpr double least_whole_px = 48.0;  // on a wider vehicle, a thin mast would be missed
    detail.forget_unused();
    for (const DrawnVehicle& other : list.other_vehicles) {
        if (2.0 * other.bound.radius_m > least_whole_px * other.pixel_m) continue;
        for (DrawnSolid& part : std::span{list.vehicle}.subspan(other.first_part, other.parts))
            detail.simplify(part, other.pixel_m, list.objects.sources);
    }
}

}  // namespace eyepoint
