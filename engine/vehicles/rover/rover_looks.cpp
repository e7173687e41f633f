#include "vehicles/rover/rover_looks.h"

#include "vehicles/rover/robot_figure.h"
#include "vehicles/rover/rover_console.h"
#include "vehicles/rover/rover_figure.h"
#include "vehicles/rover/rover_shell.h"
#include "vehicles/rover/soil_spray.h"

namespace eyepoint {

Viewpoints RoverLooks::viewpoints() const {
    const double scale = spec_.scale();
    if (!spec_.is_crewed()) {
        const dvec3 head_m = robot_head_m(spec_);
        return {.pilot = {head_m, to_rotation({.pitch_deg = -16.0})},
                .chase_m = scale * dvec3{0.0, -8.0, 2.6} + dvec3{0.0, -0.5, 0.3},
                .chase_pitch_deg = -10.0,
                .lamp = Pose{head_m + 0.1 * scale * forward_axis, to_rotation({.pitch_deg = -12.0})}};
    }
    return {.pilot = {scale * dvec3{-0.36, -0.15, 1.08}, to_rotation({.pitch_deg = -11.0})},
            .chase_m = scale * dvec3{0.0, -7.4, 2.1},
            .chase_pitch_deg = -6.0,
            .lamp = Pose{scale * dvec3{0.0, 1.75, 0.6}, to_rotation({.pitch_deg = -6.0})}};
}

// Each rises and steers with its wheel, and does not roll.
std::vector<JointFrame> RoverLooks::joint_frames(std::span<const double> joints) const {
    constexpr std::array<std::string_view, 6> names{"front_left_wheel",  "front_right_wheel",
                                                    "rear_left_wheel",   "rear_right_wheel",
                                                    "middle_left_wheel", "middle_right_wheel"};
    std::vector<JointFrame> frames;
    for (std::size_t i = 0; i < spec_.wheels; ++i) {
        const WheelJoints wheel = WheelJoints::of(joints, i);
        frames.push_back({names.at(i),
                          {link_angles_of(spec_, joints).hub_m(spec_, i) + wheel.lift_m * up_axis,
                           to_rotation({glm::degrees(wheel.steer_rad)})}});
    }
    return frames;
}

Figure RoverLooks::figure_at(const Pose& pose, std::span<const double> joints, SeenFrom from) const {
    return figure_in({.body = {pose}, .joints = {joints.begin(), joints.end()}}, from);
}

Figure RoverLooks::figure_in(const VehicleMoment& now, SeenFrom from) const {
    std::vector<WheelStance> stances(spec_.wheels);
    const LinkAngles links = link_angles_of(spec_, now.joints);
    for (std::size_t i = 0; i < stances.size(); ++i) {
        const WheelJoints wheel = WheelJoints::of(now.joints, i);
        stances[i] = {links.hub_m(spec_, i) + wheel.lift_m * up_axis, wheel.steer_rad, wheel.turned_rad};
    }
    if (!spec_.is_crewed())
        return {.node = shared(robot_figure(spec_, stances, links, from)),
                .pose = now.body.pose,
                .bumper = rover_bumper(spec_)};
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
        treads[i] = {pose.apply(link_angles_of(spec_, joints).hub_m(spec_, i) +
                                (wheel.lift_m + wheel.sinkage_m - spec_.wheel_radius_m) * up_axis),
                     0.6 * spec_.wheel_width_m *
                         (pose.rotation * dvec3{std::cos(wheel.steer_rad), -std::sin(wheel.steer_rad), 0.0})};
    }
    return treads;
}

}  // namespace eyepoint
