#include "sim/camera.h"

#include "scene/query/world_query.h"

namespace eyepoint {
namespace {

constexpr double least_clearance_m = 0.6;
constexpr double standing_height_m = 1.7;

dvec3 clear_of(const Terrain& terrain, dvec3 position_m) {
    position_m = glm::clamp(position_m, -world_limit_m, world_limit_m);
    position_m.z = std::max(position_m.z, terrain.height_m(Place{position_m}) + least_clearance_m);
    return position_m;
}

// The share of the way to an eye that is free of foliage and walls.
double clear_share(const World& world, const dvec3& from_m, const dvec3& eye_m) {
    constexpr double room_m = 1.5;  // behind the eye, so that leaves do not fill the edges of the view
    const double length_m = glm::distance(from_m, eye_m) + 1e-6;
    const RayHit hit = WorldQuery{world}.cast(
        {from_m, (eye_m - from_m) / length_m, 0.0, length_m + room_m, 0.3f, 0.05f}, {ObjectSet::standing});
    return saturate((hit.distance_m - room_m) / length_m);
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
    zoom_ = 1.0;
    stand_m_.reset();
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

void Camera::zoom(double factor) {
    zoom_ = mode_ == CameraMode::chase ? std::clamp(zoom_ * factor, 0.15, 1.8)
                                       : std::clamp(zoom_ * factor, 0.6, 12.0);
}

double Camera::magnification() const {
    if (mode_ == CameraMode::chase || mode_ == CameraMode::window) return 1.0;
    // The tower's lens follows the vehicle's distance.
    return mode_ == CameraMode::tower ? std::clamp(zoom_ * 0.4 * watched_widths_, 0.6, 16.0) : zoom_;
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
    if (mode_ == CameraMode::chase)
        chase(simulator, seconds);
    else
        watch(simulator);
}

void Camera::chase(const Simulator& simulator, double seconds) {
    const RigidBody& body = simulator.vehicle()->body();
    const dvec3& middle_m = body.pose.position_m;
    if (glm::length(body.velocity_m_s) > 0.5) look_deg_.x *= std::exp(-0.7 * seconds);
    Viewpoints points = simulator.vehicle()->viewpoints();
    // It stands farther back to take in a sling load too.
    const bool laden = lowest_deg_ && simulator.vehicle()->telemetry().load_kg > 0.0;
    laden_share_ += ((laden ? 1.0 : 0.0) - laden_share_) * (1.0 - std::exp(-1.5 * seconds));
    const double usual_m = glm::length(points.chase_m);
    points.chase_m *= (1.0 + 0.9 * laden_share_) / zoom_;
    const auto raised = [&](double more_deg) {
        return chase_pose(points, middle_m, chase_heading_deg_ + look_deg_.x,
                          std::min(more_deg - look_deg_.y, 85.0), simulator.world().terrain());
    };
    eye_ = raised(0.0);
    if (!lowest_deg_) return;

    // It rises over what is in the way, and meanwhile comes in front of it.
    const auto clear = [&](const Pose& eye) {
        return clear_share(simulator.world(), middle_m, eye.position_m);
    };
    double wanted_deg = 0.0;
    while (wanted_deg < 75.0 && clear(raised(wanted_deg)) < 1.0) wanted_deg += 12.5;
    const auto approach = [&](double& value, double wanted, bool urgent) {
        value += (wanted - value) * (1.0 - std::exp((urgent ? -5.0 : -0.8) * seconds));
    };
    approach(dodge_deg_, wanted_deg, wanted_deg > dodge_deg_);
    eye_ = raised(dodge_deg_);
    const double wanted_share = std::max(clear(eye_), std::min(0.5 * zoom_, 1.0));
    approach(reach_share_, wanted_share, wanted_share < reach_share_);
    eye_.position_m =
        clear_of(simulator.world().terrain(), glm::mix(middle_m, eye_.position_m, reach_share_));

    // What shows lowest is the ground under the vehicle's near end. The usual distance is a measure of its
    // size.
    const dvec3 foot_m = middle_m - usual_m * dvec3{0.34 * toward(chase_heading_deg_ + look_deg_.x),
                                                    0.045 + 0.4 * laden_share_};
    const dvec3 ahead_m = glm::conjugate(eye_.rotation) * (foot_m - eye_.position_m);
    const double foot_deg = glm::degrees(std::atan2(-ahead_m.z, ahead_m.y));
    eye_.rotation =
        eye_.rotation * to_rotation({.pitch_deg = -std::clamp(foot_deg - *lowest_deg_, 0.0, 20.0)});
}

// The tower stands by the start. A fly-by waits beside the path ahead, and moves on once the vehicle is well
// past.
void Camera::watch(const Simulator& simulator) {
    const RigidBody& body = simulator.vehicle()->body();
    const dvec3& middle_m = body.pose.position_m;
    const Terrain& terrain = simulator.world().terrain();
    const double usual_m = glm::length(simulator.vehicle()->viewpoints().chase_m);
    const double speed_m_s = glm::length(body.velocity_m_s);
    if (mode_ == CameraMode::tower) {
        const VehicleStart& start =
            simulator.judge() != nullptr ? simulator.judge()->plan().start : simulator.seat_plan().start;
        const Place foot = simulator.judge() != nullptr && simulator.judge()->plan().ends_on_ground()
                               ? simulator.judge()->all_marks().back()
                               : start.place;
        const Place place = foot + 1.6 * usual_m * toward(start.heading_deg + 60.0);
        stand_m_ = {place, terrain.height_m(place) + 1.8 * usual_m};
    } else if (!stand_m_ || glm::distance(*stand_m_, middle_m) > 2.5 * usual_m + 4.0 * speed_m_s) {
        const double heading_deg =
            speed_m_s > 1.0 ? heading_along_deg(body.velocity_m_s) : chase_heading_deg_;
        const dvec3 passing_m = middle_m + 3.5 * body.velocity_m_s;
        stand_m_ = clear_of(terrain, passing_m + usual_m * dvec3{toward(heading_deg + 55.0), 0.08});
        for (int tries = 0; tries < 8 && clear_share(simulator.world(), middle_m, *stand_m_) < 1.0; ++tries)
            stand_m_->z += 0.25 * usual_m;
    }
    const dvec3 sight_m = middle_m - *stand_m_;
    watched_widths_ = glm::length(sight_m) / usual_m;
    eye_ = {*stand_m_, to_rotation({heading_along_deg(sight_m),
                                    glm::degrees(std::atan2(sight_m.z, glm::length(dvec2{sight_m})))})};
}

}  // namespace eyepoint
