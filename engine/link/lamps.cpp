#include "link/lamps.h"

#include "scene/query/world_query.h"

namespace eyepoint::cigi {

// Just ahead of where a line from the front to the model's middle meets it, so that the model does not hide
// it.
dvec3 Lamps::nose_m(const World& world, const SharedNode& model) {
    if (!model) return dvec3{0.0};
    const auto [nose, fresh] = noses_m_.try_emplace(model);
    if (fresh) {
        constexpr double proud_m = 0.15;
        const double reach_m = model->bound.radius_m + proud_m;
        const dvec3 front_m = model->bound.centre_m + reach_m * forward_axis;
        const RayHit hit = WorldQuery{world, LiveState{.still = model.get()}, Curvature{}}.cast(
            {front_m, -forward_axis, 0.0, 2.0 * reach_m}, {ObjectSet::still});
        nose->second = hit.label == Label::sky ? front_m : hit.position_m + proud_m * forward_axis;
    }
    return nose->second;
}

void Lamps::show_in(Snapshot& snapshot, const World& world, std::span<const Entities::Lit> lit,
                    const dvec3& eye_m) {
    constexpr double dip_deg = 10.0;
    constexpr double intensity_cd = 20'000.0;
    double nearest_m = infinity;
    for (const Entities::Lit& entity : lit) {
        const Pose lamp =
            entity.pose.apply(Pose{nose_m(world, entity.model), to_rotation({.pitch_deg = -dip_deg})});
        snapshot.lights.push_back({.position_m = lamp.position_m,
                                   .colour = {1.0f, 0.95f, 0.82f},
                                   .intensity_cd = intensity_cd,
                                   .facing = toward(to_attitude(entity.pose.rotation).heading_deg)});
        if (const double distance_m = glm::distance(lamp.position_m, eye_m); distance_m < nearest_m) {
            nearest_m = distance_m;
            snapshot.lamp = lamp;
        }
    }
}

}  // namespace eyepoint::cigi
