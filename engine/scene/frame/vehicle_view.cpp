#include "scene/frame/vehicle_view.h"

#include "scene/query/sun_ray.h"

namespace eyepoint {
namespace {

// Follows the vehicle's sphere away from the sun, until it is buried even in steep ground.
dvec2 shadow_span_m(const Terrain& terrain, const Sphere& vehicle, const dvec3& sunward) {
    constexpr double longest_m = 3000.0;  // the sun's width has washed the shadow out by then
    const double reach_m = 1.5 * vehicle.radius_m;
    dvec2 span_m{longest_m, 0.0};
    while (span_m[1] < longest_m) {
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

void add_parts(DrawList& list, const Node& node, const Placement& frame, float sunlit) {
    for (const Solid& solid : node.features ? std::span{node.features->solids} : std::span<const Solid>{}) {
        const Placement at = frame.apply(solid.placement);
        const vec3 position_m{list.curvature.seen_from(list.view.eye.position_m, at.position_m)};
        const Sighting sighting{.position_m = position_m,
                                .distance_m = glm::length(position_m),
                                .opacity = 1.0f,
                                .sunlit = sunlit,
                                .vital = true,
                                .in_view = true};
        list.vehicle.push_back({sighting, false, at.scale, at.rotation, &solid});
    }
    for (const Pointer& pointer : node.pointers)
        add_parts(list, *pointer.node, frame.apply(pointer.placement), sunlit);
}

}  // namespace

void add_vehicle(DrawList& list, const Figure& vehicle, const World& world, const Node& still,
                 const PaintOptions& options) {
    add_parts(list, *vehicle.node, vehicle.pose, sunlight_on(vehicle, world, still, options));
    if (vehicle.lamp && list.settings.on("lights")) {
        const Pose lamp = vehicle.pose.apply(*vehicle.lamp);
        list.lamp = {list.curvature.seen_from(list.view.eye.position_m, lamp.position_m), lamp.rotation};
    }
    if (vehicle.rotor) {
        const Pose hub = vehicle.pose.apply(vehicle.rotor->hub);
        list.rotor = *vehicle.rotor;
        list.rotor.hub = {list.curvature.seen_from(list.view.eye.position_m, hub.position_m), hub.rotation};
        const double above_m = hub.position_m.z - world.terrain().height_m(Place{hub.position_m});
        list.downwash = {
            list.rotor.hub.position_m - above_m * up_axis,
            ease(0.0, 9.0, list.rotor.downwash_m_s) * ease(4.0, 1.0, above_m / list.rotor.radius_m)};
    }
    const Sphere bound = vehicle.node->bound.placed(vehicle.pose);
    list.vehicle_bound = {list.curvature.seen_from(list.view.eye.position_m, bound.centre_m), bound.radius_m};
    list.vehicle_shadow_m = shadow_span_m(world.terrain(), bound, list.light.sun_direction);
}

}  // namespace eyepoint
