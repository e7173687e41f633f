#include "vehicles/rover.h"

#include "vehicles/rover_figure.h"

namespace eyepoint {
namespace {

// The moments are those of a uniform block of its size.
const Inertia rover_inertia{700.0, {480.0, 0.0, 0.0, 0.0, 200.0, 0.0, 0.0, 0.0, 600.0}};
constexpr double half_wheelbase_m = 2.29 / 2.0;
constexpr double half_track_m = 1.83 / 2.0;
constexpr double wheel_radius_m = 0.409;
constexpr double centre_height_m = 0.6;
constexpr double sag_m = 0.07;
constexpr double soil_friction = 0.7;  // tan 35 degrees
// As a share of its weight. The Moon's gives the energy that Apollo used; the Earth's is that of firm turf.
constexpr double rolling_resistance(Body body) { return body == Body::moon ? 0.1 : 0.03; }
constexpr double motor_w = 186.0;
constexpr double motor_stall_n = 160.0;  // four of them climb 25 degrees on the Moon
constexpr double free_speed_m_s = 3.7;
constexpr double efficiency = 0.55;
constexpr double tightest_turn_per_m = 1.0 / 1.9;  // of the centre; the inner wheels then stand at 50 degrees
constexpr double steering_per_s = 1.2;

constexpr Foot corner(double right, double forward) {
    return {{0.7 * right, 1.1 * forward, 0.55}, 0.25, 20'000.0, 1500.0, soil_friction};
}
constexpr std::array roll_frame{corner(-1, -1), corner(1, -1), corner(-1, 1), corner(1, 1)};

// The throttle sets the motor's voltage, and so the speed at which it stops pulling.
double motor_force_n(double throttle, double speed_m_s) {
    const double sign = throttle < 0.0 ? -1.0 : 1.0;
    const double pull = saturate((std::abs(throttle) * free_speed_m_s - sign * speed_m_s) / 0.5) *
                        std::min(10.0 * std::abs(throttle), 1.0);
    return sign * std::min(pull * motor_stall_n, motor_w / std::max(std::abs(speed_m_s), 0.1));
}

}  // namespace

Rover::Rover(const World& world, const VehicleStart& start) : world_{world} {
    const double weight_n = rover_inertia.mass_kg * gravity_m_s2(world.body());
    const double stiffness_n_m = weight_n / (4.0 * sag_m);
    std::array<Foot, 4> feet{};
    for (std::size_t i = 0; i < feet.size(); ++i)
        wheels_[i].foot =
            feet[i] = {.centre_m = {i % 2 == 0 ? -half_track_m : half_track_m,
                                    i < 2 ? half_wheelbase_m : -half_wheelbase_m,
                                    wheel_radius_m - centre_height_m - sag_m},
                       .radius_m = wheel_radius_m,
                       .stiffness_n_m = stiffness_n_m,
                       .damping_n_s_m = 0.9 * std::sqrt(stiffness_n_m * rover_inertia.mass_kg / 4.0),
                       .friction = soil_friction,
                       .travel_m = 0.22};
    body_.pose = resting_pose(feet, weight_n, world.terrain(), start.place, start.heading_deg);
    body_.pose.position_m.z += start.above_ground_m;
    Loads unused;
    for (Wheel& wheel : wheels_) wheel.contact.press(wheel.foot, {}, body_, world.terrain(), unused);
}

// Ackermann's rule: every axle points at one centre, level with the middle of the vehicle.
double Rover::steer_rad(const Wheel& wheel) const {
    const double turn_per_m = steering_ * tightest_turn_per_m;
    return std::atan(wheel.foot.centre_m.y * turn_per_m / (1.0 - wheel.foot.centre_m.x * turn_per_m));
}

void Rover::step(const Controls& controls, Assist /*assist*/) {
    steering_ = toward_at_rate(steering_, controls.steer, steering_per_s);
    const bool parked = controls.throttle == 0.0 && glm::length(body_.velocity_m_s) < 0.3;
    const double brake = parked ? 1.0 : controls.brake;

    Loads loads;
    slip_ = 0.0;
    for (Wheel& wheel : wheels_) {
        Contact& contact = wheel.contact;
        contact.press(wheel.foot,
                      {.steer_rad = steer_rad(wheel),
                       .drive_n = (1.0 - brake) * motor_force_n(controls.throttle, contact.rolling_m_s),
                       .resistance = rolling_resistance(world_.body()) + brake * soil_friction},
                      body_, world_.terrain(), loads);
        // Soil gives its strength as 1 - exp(-slip / 0.1), after Janosi and Hanamoto (1961).
        const double strength_used = std::abs(contact.drive_n) / (soil_friction * contact.load_n + 1e-9);
        const double slip = -0.1 * std::log(1.0 - std::min(strength_used, 0.999));
        const double rim_m_s = contact.rolling_m_s / (1.0 - slip);
        constexpr double stall_loss_m_s = 0.1;  // a stalled motor still draws current
        energy_j_ +=
            std::min(std::abs(contact.drive_n) * std::max(std::abs(rim_m_s), stall_loss_m_s), motor_w) /
            efficiency * step_s;
        wheel.turned_rad += rim_m_s / wheel_radius_m * step_s;
        slip_ += slip / 4.0;
    }
    if ((body_.pose.rotation * up_axis).z < 0.7)
        for (std::size_t i = 0; i < roll_frame.size(); ++i)
            frame_[i].press(roll_frame[i], {}, body_, world_.terrain(), loads);
    body_.step(rover_inertia, loads, gravity_m_s2(world_.body()));
}

bool Rover::on_ground() const {
    return std::ranges::any_of(wheels_, [](const Wheel& wheel) { return wheel.contact.sunk_m > 0.0; });
}

std::vector<Reading> Rover::readings() const { return {{"energy_wh", energy_j_ / 3600.0}, {"slip", slip_}}; }

Viewpoints Rover::viewpoints() const {
    return {.pilot = {{-0.36, -0.15, 1.08}, to_rotation({.pitch_deg = -11.0})},
            .chase_m = {0.0, -7.4, 2.1},
            .chase_pitch_deg = -6.0};
}

Node Rover::figure(SeenFrom from) const {
    std::array<WheelStance, 4> stances;
    std::ranges::transform(wheels_, stances.begin(), [&](const Wheel& wheel) {
        return WheelStance{wheel.foot.centre_m + std::min(wheel.contact.sunk_m, 0.3) * up_axis,
                           steer_rad(wheel), wheel.turned_rad};
    });
    return rover_figure(stances, from);
}

}  // namespace eyepoint
