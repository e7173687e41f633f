#include "sim/camera.h"

namespace eyepoint {
namespace {

constexpr double least_clearance_m = 0.6;
constexpr double standing_height_m = 1.7;

dvec3 clear_of(const Terrain& terrain, dvec3 position_m) {
    position_m = glm::clamp(position_m, -world_limit_m, world_limit_m);
    position_m.z = std::max(position_m.z, terrain.height_m(Place{position_m}) + least_clearance_m);
    return position_m;
}

}  // namespace

Pose chase_pose(const Viewpoints& viewpoints, const dvec3& position_m, double heading_deg, double raised_deg,
                const Terrain& terrain) {
    const dvec3 wanted_m = position_m + to_rotation({heading_deg, -raised_deg}) * viewpoints.chase_m;
    const dvec3 eye_m = clear_of(terrain, wanted_m);
    const double lifted_deg = glm::degrees(std::atan2(eye_m.z - wanted_m.z, glm::length(viewpoints.chase_m)));
    return {eye_m, to_rotation({heading_deg, viewpoints.chase_pitch_deg - raised_deg - lifted_deg})};
}

Camera::Camera(const Simulator& simulator)
    : mode_{simulator.vehicle() != nullptr ? CameraMode::chase : CameraMode::free} {
    eye_.position_m.z = simulator.world().terrain().height_m(Place{0.0}) + standing_height_m;
    if (simulator.vehicle() != nullptr)
        chase_heading_deg_ = to_attitude(simulator.vehicle()->body().pose.rotation).heading_deg;
    if (simulator.judge() == nullptr && simulator.seat() == EntityId{})
        look_deg_.x = simulator.scene().chase_turn_deg;
    if (const std::optional<Pose>& opening = simulator.scene().opening_view) {
        eye_ = *opening;
        const Attitude look = to_attitude(eye_.rotation);
        look_deg_ = {look.heading_deg, look.pitch_deg};
    }
    follow(simulator, 0.0);
}

void Camera::set_mode(CameraMode mode, const Simulator& simulator) {
    if (simulator.vehicle() == nullptr) return;
    mode_ = mode;
    const Attitude attitude = to_attitude(eye_.rotation);
    look_deg_ = mode == CameraMode::free ? dvec2{attitude.heading_deg, attitude.pitch_deg} : dvec2{0.0};
}

void Camera::place(const Pose& eye) {
    const Attitude attitude = to_attitude(eye.rotation);
    mode_ = CameraMode::free;
    eye_ = eye;
    look_deg_ = {attitude.heading_deg, attitude.pitch_deg};
}

void Camera::look(dvec2 turn_deg) {
    look_deg_ = {wrap_signed_deg(look_deg_.x + turn_deg.x),
                 std::clamp(look_deg_.y + turn_deg.y, -85.0, 85.0)};
}

void Camera::fly(const dvec3& travel_m) {
    eye_.position_m += eye_.rotation * dvec3{dvec2{travel_m}, 0.0} + travel_m.z * up_axis;
}

void Camera::follow(const Simulator& simulator, double seconds) {
    const Terrain& terrain = simulator.world().terrain();
    const glm::dquat head = to_rotation({look_deg_.x, look_deg_.y});
    if (mode_ == CameraMode::free) {
        eye_ = {clear_of(terrain, eye_.position_m), head};
        return;
    }
    const Vehicle& vehicle = *simulator.vehicle();
    const Pose& pose = vehicle.body().pose;
    // It swings behind a little late, so that a turn can be seen.
    chase_heading_deg_ += wrap_signed_deg(to_attitude(pose.rotation).heading_deg - chase_heading_deg_) *
                          (1.0 - std::exp(-2.5 * seconds));
    if (seen_from() == SeenFrom::cockpit) {
        eye_ = pose.apply(vehicle.viewpoints().pilot).apply(Pose{.rotation = head});
        return;
    }
    if (glm::length(vehicle.body().velocity_m_s) > 0.5) look_deg_.x *= std::exp(-0.7 * seconds);
    eye_ = chase_pose(vehicle.viewpoints(), pose.position_m, chase_heading_deg_ + look_deg_.x, -look_deg_.y,
                      terrain);
}

}  // namespace eyepoint
