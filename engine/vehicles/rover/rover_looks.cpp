#include "vehicles/rover/rover_looks.h"

#include "vehicles/rover/rover_console.h"
#include "vehicles/rover/rover_figure.h"
#include "vehicles/rover/rover_shell.h"
#include "vehicles/rover/soil_spray.h"

namespace eyepoint {

dvec3 wheel_centre_m(const RoverSpec& spec, std::size_t wheel) {
    return {0.5 * dvec2{spec.track_m, spec.wheelbase_m} *
                dvec2{wheel % 2 == 0 ? -1.0 : 1.0, wheel < 2 ? 1.0 : -1.0},
            spec.wheel_radius_m - spec.centre_height_m - spec.sag_m};
}

Viewpoints RoverLooks::viewpoints() const {
    const double scale = spec_.wheelbase_m / RoverSpec{}.wheelbase_m;
    return {.pilot = {scale * dvec3{-0.36, -0.15, 1.08}, to_rotation({.pitch_deg = -11.0})},
            .chase_m = scale * dvec3{0.0, -7.4, 2.1},
            .chase_pitch_deg = -6.0,
            .lamp = Pose{scale * dvec3{0.0, 1.75, 0.6}, to_rotation({.pitch_deg = -6.0})}};
}

Figure RoverLooks::figure_at(const Pose& pose, std::span<const double> joints, SeenFrom from) const {
    return figure_in({.body = {pose}, .joints = {joints.begin(), joints.end()}}, from);
}

Figure RoverLooks::figure_in(const VehicleMoment& now, SeenFrom from) const {
    std::array<WheelStance, 4> stances;
    for (std::size_t i = 0; i < stances.size(); ++i) {
        const WheelJoints wheel = WheelJoints::of(now.joints, i);
        stances[i] = {wheel_centre_m(spec_, i) + wheel.lift_m * up_axis, wheel.steer_rad, wheel.turned_rad};
    }
    const RoverFittings fittings{known_or(now.telemetry.throttle, 0.0), known_or(now.telemetry.steer, 0.0),
                                 from == SeenFrom::cockpit ? rover_console(spec_, now) : nullptr,
                                 now.raises_dust ? soil_spray(spec_, now) : nullptr};
    return {.node = shared(rover_figure(spec_, stances, from, fittings)),
            .pose = now.body.pose,
            .bumper = rover_bumper(spec_)};
}

// The rear wheels run in the tracks of the front ones.
Treads RoverLooks::treads_at(const Pose& pose, std::span<const double> joints) const {
    Treads treads(2);
    for (std::size_t i = 0; i < treads.size(); ++i) {
        const WheelJoints wheel = WheelJoints::of(joints, i);
        if (wheel.sinkage_m == 0.0 || (pose.rotation * up_axis).z < 0.5) continue;
        treads[i] = {pose.apply(wheel_centre_m(spec_, i) +
                                (wheel.lift_m + wheel.sinkage_m - spec_.wheel_radius_m) * up_axis),
                     0.6 * spec_.wheel_width_m *
                         (pose.rotation * dvec3{std::cos(wheel.steer_rad), -std::sin(wheel.steer_rad), 0.0})};
    }
    return treads;
}

}  // namespace eyepoint
