#include "vehicles/rover/rover.h"

#include "vehicles/rover/rover_shell.h"

namespace eyepoint {
namespace {

constexpr double crawl_m_s = 0.2;  // below this, slip is measured against it

// That of a uniform block that spans the wheels.
Inertia inertia_of(const RoverSpec& spec) {
    const dvec3 squares_m2 =
        square(dvec3{0.95 * spec.track_m, 1.2 * spec.wheelbase_m, 1.3 * spec.centre_height_m}) *
        (spec.mass_kg / 12.0);
    return {spec.mass_kg,
            {squares_m2.y + squares_m2.z, 0.0, 0.0, 0.0, squares_m2.x + squares_m2.z, 0.0, 0.0, 0.0,
             squares_m2.x + squares_m2.y}};
}

double slip_of(double rim_m_s, double ground_m_s) {
    return std::clamp((rim_m_s - ground_m_s) / std::max({std::abs(rim_m_s), std::abs(ground_m_s), crawl_m_s}),
                      -1.0, 1.0);
}

}  // namespace

Rover::Rover(const World& world, const VehicleStart& start)
    : world_{world},
      spec_{start.rover},
      soil_{spec_.soil.value_or(Soil::of(world.body()))},
      inertia_{inertia_of(spec_)},
      obstacles_{
          {start.place, world.terrain().height_m(start.place) + spec_.centre_height_m + start.above_ground_m},
          0.5 * std::hypot(spec_.track_m, spec_.wheelbase_m) + 1.5 * spec_.wheel_radius_m + spec_.sag_m,
          rover_shell(spec_)},
      bumper_{rover_bumper(spec_)} {
    const double weight_n = spec_.mass_kg * gravity_m_s2(world.body());
    const double stiffness_n_m = weight_n / (4.0 * spec_.sag_m);
    const double friction = std::tan(glm::radians(soil_.friction_deg));
    const dvec2 half_m = 0.5 * dvec2{spec_.track_m, spec_.wheelbase_m};
    std::array<Foot, 4> feet{};
    for (std::size_t i = 0; i < feet.size(); ++i) {
        wheels_[i].foot =
            feet[i] = {.centre_m = wheel_centre_m(spec_, i),
                       .radius_m = spec_.wheel_radius_m,
                       .stiffness_n_m = stiffness_n_m,
                       .damping_n_s_m = spec_.damping_ratio * std::sqrt(stiffness_n_m * spec_.mass_kg),
                       .friction = friction,
                       .travel_m = spec_.travel_m};
        wheels_[i].rut = Rut::under(soil_, 0.25 * weight_n, spec_.wheel_radius_m, spec_.wheel_width_m);
    }
    // Balls stand for the frame: along its floor, and at the corners that it would roll on.
    for (const dvec3 at : {dvec3{0.0, 1.2, 0.0},
                           {0.0, 0.0, 0.0},
                           {0.0, -1.2, 0.0},
                           {-0.77, 0.96, 1.0},
                           {0.77, 0.96, 1.0},
                           {-0.77, -0.96, 1.0},
                           {0.77, -0.96, 1.0}})
        frame_.push_back({{at * dvec3{half_m, 0.92 * spec_.centre_height_m}, 0.4 * spec_.centre_height_m,
                           30.0 * spec_.mass_kg, 2.0 * spec_.mass_kg, friction, 0.1},
                          {}});

    body_.pose = resting_pose(feet, weight_n, world.terrain(), start.place, start.heading_deg);
    body_.pose.position_m.z += start.above_ground_m - wheels_[0].rut.sinkage_m;

    Loads unused;
    for (Wheel& wheel : wheels_) roll(wheel, 0.0, 1.0, unused);
}

// Ackermann's rule: every axle points at one centre, level with the middle of the vehicle.
double Rover::steer_rad(const Wheel& wheel) const {
    const double turn_per_m =
        steering_ /
        (0.5 * spec_.track_m + 0.5 * spec_.wheelbase_m / std::tan(glm::radians(spec_.inner_steer_deg)));
    return std::atan(wheel.foot.centre_m.y * turn_per_m / (1.0 - wheel.foot.centre_m.x * turn_per_m));
}

dvec3 Rover::axle(const Wheel& wheel) const {
    return body_.pose.rotation * dvec3{std::cos(steer_rad(wheel)), -std::sin(steer_rad(wheel)), 0.0};
}

// The throttle sets the motor's voltage, and so the speed at which it stops pulling. It never brakes.
double Rover::motor_force_n(double throttle, double rim_m_s) const {
    const double sign = throttle < 0.0 ? -1.0 : 1.0;
    const double pull = saturate((std::abs(throttle) * spec_.free_speed_m_s - sign * rim_m_s) / 0.5) *
                        std::min(10.0 * std::abs(throttle), 1.0);
    return sign * std::min(pull * spec_.motor_stall_n, spec_.motor_w / std::max(sign * rim_m_s, 0.01));
}

void Rover::roll(Wheel& wheel, double throttle, double brake, Loads& loads) {
    // The wheel is light, so it spins at once to the speed where its motor and the soil pull alike.
    const bool on_rock = wheel.on_rock.load_n > wheel.on_soil.load_n;
    const Contact& driven = on_rock ? wheel.on_rock : wheel.on_soil;
    const Rut grip = on_rock ? Rut{0.0, 0.0, wheel.foot.friction * driven.load_n, 20.0} : wheel.rut;
    double slow_m_s = driven.rolling_m_s;
    double fast_m_s = slow_m_s + std::copysign(spec_.free_speed_m_s + std::abs(slow_m_s), throttle);
    for (int halving = 0; halving < 14 && throttle != 0.0; ++halving) {
        const double rim_m_s = 0.5 * (slow_m_s + fast_m_s);
        const bool gains = std::abs(motor_force_n(throttle, rim_m_s)) >
                           std::abs(grip.thrust_n(slip_of(rim_m_s, driven.rolling_m_s)));
        (gains ? slow_m_s : fast_m_s) = rim_m_s;
    }
    const double slip = slip_of(slow_m_s, driven.rolling_m_s);
    const double drive_n = grip.thrust_n(slip);
    constexpr double stall_loss_m_s = 0.1;  // a stalled motor still draws current
    energy_j_ += std::abs(drive_n) * std::max(std::abs(slow_m_s), stall_loss_m_s) / spec_.efficiency * step_s;
    slip_ += 0.25 * std::abs(slip);
    const double brake_n = brake * spec_.brake_n * gravity_m_s2(world_.body()) / gravity_m_s2(Body::moon);
    if (brake_n < grip.strength_n) wheel.turned_rad += slow_m_s / spec_.wheel_radius_m * step_s;

    const auto rolling = [&](const Contact& contact, double resistance_n) {
        return Rolling{steer_rad(wheel), &contact == &driven ? drive_n : 0.0,
                       (resistance_n + brake_n) / (contact.load_n + 1e-9)};
    };
    const Touch ground = wheel.on_soil.ground.touch(wheel.foot, body_, world_.terrain());
    wheel.on_soil.press(wheel.foot, rolling(wheel.on_soil, wheel.rut.resistance_n), body_,
                        {ground.depth_m - wheel.rut.sinkage_m, ground.normal}, loads);
    // A rock meets the wheel where the soil has lifted it to. Only what is near upright can be taken by the
    // spring.
    const dvec3 up = body_.pose.rotation * up_axis;
    const double lift_m = std::clamp(wheel.on_soil.sunk_m, 0.0, spec_.travel_m);
    const Touch rock = obstacles_.touch({body_.pose.apply(wheel.foot.centre_m) + lift_m * up,
                                         spec_.wheel_radius_m, axle(wheel), 0.5 * spec_.wheel_width_m});
    Foot tyre = wheel.foot;
    tyre.centre_m.z += lift_m;
    tyre.stiffness_n_m *= glm::mix(6.0, 1.0, square(glm::dot(rock.normal, up)));
    wheel.on_rock.press(tyre, rolling(wheel.on_rock, 0.0), body_, rock, loads);
    constexpr double steepest_climb_cosine = 0.3;
    if (rock.depth_m > 0.0 && glm::dot(rock.normal, up) < steepest_climb_cosine)
        note(strike_of(rock, body_.velocity_m_s));

    // Soil gives way over a moment, which keeps the spring above it from chattering.
    const double sinkage_m = wheel.rut.sinkage_m;
    wheel.rut = Rut::under(soil_, wheel.on_soil.load_n, spec_.wheel_radius_m, spec_.wheel_width_m);
    wheel.rut.sinkage_m = glm::mix(sinkage_m, wheel.rut.sinkage_m, 5.0 * step_s);
}

void Rover::note(const Strike& strike) {
    if (!strike_ || strike.speed_m_s > strike_->speed_m_s) strike_ = strike;
}

bool Rover::bottomed_out() const {
    return std::ranges::any_of(wheels_,
                               [&](const Wheel& wheel) { return wheel.on_soil.sunk_m > spec_.travel_m; }) ||
           std::ranges::any_of(
               frame_, [](const auto& ball) { return ball.second[0].sunk_m > 2.0 * ball.first.travel_m; });
}

void Rover::step(const Controls& controls, const Conditions& conditions) {
    const bool crushed = !crush_.empty();
    if (!crushed) steering_ = toward_at_rate(steering_, controls.steer, 2.0 / spec_.lock_to_lock_s);
    const bool powered = !crushed && energy_j_ < 3600.0 * spec_.battery_wh;
    const double throttle = powered ? controls.throttle * (1.0 - controls.brake) : 0.0;
    throttle_ = controls.throttle * (1.0 - controls.brake);
    const bool parked = crushed || (throttle == 0.0 && glm::length(body_.velocity_m_s) < 0.3);

    Loads loads;
    slip_ = 0.0;
    strike_.reset();
    obstacles_.move_to(query_of(world_, conditions, static_cast<double>(steps_++) * step_s), body_.pose,
                       step_s);
    if (ditching_.is_in_water(world_, body_, 1.0)) {
        if (!crushed) crush_ = "it drove into the water";
        Ditching::add_water(world_, inertia_, body_, loads);
        return body_.step(inertia_, loads, gravity_m_s2(world_.body()));
    }
    for (Wheel& wheel : wheels_) roll(wheel, throttle, parked ? 1.0 : controls.brake, loads);
    const bool upright = (body_.pose.rotation * up_axis).z > 0.7;
    const auto press = [&](Contact& contact, const Foot& ball, const Touch& touch) {
        contact.press(ball, {}, body_, touch, loads);
        if (touch.depth_m > 0.0) note(strike_of(touch, body_.velocity_m_s));
    };
    for (auto& [ball, contacts] : frame_) {
        if (!upright) press(contacts[0], ball, contacts[0].ground.touch(ball, body_, world_.terrain()));
        press(contacts[1], ball, obstacles_.touch({body_.pose.apply(ball.centre_m), ball.radius_m}));
    }
    if (const std::optional<Impact> bump = add_bumps(*bumper_, body_, conditions.vehicles, loads))
        note(bump->strike);
    const Pose before = body_.pose;
    body_.step(inertia_, loads, gravity_m_s2(world_.body()));
    if (const std::optional<Impact> impact =
            stop_shell(obstacles_, inertia_, before, body_, bottomed_out())) {
        note(impact->strike);
        if (!crushed) crush_ = impact->crush();
    }
}

bool Rover::on_ground() const {
    return std::ranges::any_of(
        wheels_, [](const Wheel& wheel) { return wheel.on_soil.sunk_m > 0.0 || wheel.on_rock.sunk_m > 0.0; });
}

Telemetry Rover::telemetry() const {
    double sinkage_m = 0.0;
    for (const Wheel& wheel : wheels_) sinkage_m += 0.25 * wheel.rut.sinkage_m;
    return {.energy_wh = energy_j_ / 3600.0,
            .slip = slip_,
            .sinkage_m = sinkage_m,
            .battery_wh = std::max(spec_.battery_wh - energy_j_ / 3600.0, 0.0),
            .strike = strike_,
            .throttle = to_thousandths(throttle_),
            .steer = to_thousandths(steering_)};
}

std::vector<Reading> Rover::readings() const {
    return readings_of(telemetry(),
                       std::array{&Telemetry::energy_wh, &Telemetry::slip, &Telemetry::sinkage_m,
                                  &Telemetry::battery_wh, &Telemetry::throttle, &Telemetry::steer});
}

std::vector<double> Rover::joints() const {
    std::vector<double> joints;
    for (const Wheel& wheel : wheels_)
        WheelJoints{std::min(wheel.on_soil.sunk_m + wheel.on_rock.sunk_m, 1.4 * spec_.travel_m),
                    steer_rad(wheel), wheel.turned_rad,
                    wheel.on_soil.sunk_m > 0.0 ? wheel.rut.sinkage_m : 0.0}
            .add_to(joints);
    return joints;
}

}  // namespace eyepoint
