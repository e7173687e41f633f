#include "vehicles/helicopter/helicopter.h"

#include <fmt/format.h>

#include <algorithm>

namespace eyepoint {
namespace {

constexpr Foot landing_wheel(double right_m, double forward_m) {
    return {{right_m, forward_m, 0.2 - helicopter_wheels_below_m}, 0.2, 438e3, 29e3, 0.7};
}
constexpr std::array gear{landing_wheel(0.0, 2.36), landing_wheel(-1.07, -1.38), landing_wheel(1.07, -1.38)};
constexpr double hardest_landing_m_s = 5.0;

constexpr Foot hard_point(dvec3 at_m, double radius_m) { return {at_m, radius_m, 150e3, 4e3, 0.6}; }
// The nose and the tail's skid may touch the ground. The rest touch only once it has rolled over.
constexpr std::size_t harmless_points = 2;
constexpr std::array hull{hard_point({0.0, 3.3, -0.6}, 0.3), hard_point({0.0, -6.5, -0.2}, 0.1),
                          hard_point({0.0, 0.0, 1.3}, 0.4),  hard_point({0.0, -6.9, 1.7}, 0.1),
                          hard_point({-0.4, 1.0, 0.1}, 0.5), hard_point({0.4, 1.0, 0.1}, 0.5)};
constexpr std::array fuselage{Sphere{{0.0, 3.2, -0.65}, 0.45}, Sphere{{0.0, 1.8, -0.3}, 0.75},
                              Sphere{{0.0, 0.4, -0.25}, 0.8},  Sphere{{0.0, -1.1, -0.2}, 0.8},
                              Sphere{{0.0, -2.8, 0.15}, 0.45}, Sphere{{0.0, -4.8, 0.35}, 0.5}};

// It is stiffened and softened with the mass, so that it stands as high and stays stable.
Foot for_mass(Foot foot, double mass_kg) {
    foot.stiffness_n_m *= mass_kg / HelicopterSpec{}.mass_kg;
    foot.damping_n_s_m *= mass_kg / HelicopterSpec{}.mass_kg;
    return foot;
}

dvec3 start_of(const World& world, const VehicleStart& start) {
    return {start.place,
            world.terrain().height_m(start.place) + start.above_ground_m + helicopter_wheels_below_m};
}

}  // namespace

Helicopter::Helicopter(const World& world, const VehicleStart& start)
    : world_{world},
      spec_{start.helicopter},
      inertia_{spec_.mass_kg,
               {spec_.pitch_inertia_kg_m2, 0.0, 0.0, 0.0, spec_.roll_inertia_kg_m2,
                spec_.product_inertia_kg_m2, 0.0, spec_.product_inertia_kg_m2, spec_.yaw_inertia_kg_m2}},
      hover_{trim_for(spec_, 0.0, {air_density_kg_m3(start_of(world, start).z, world.plan().air_warmer_k)})},
      assist_{hover_, start.above_ground_m > 0.0},
      platforms_{world, start_of(world, start), 3.0},
      surroundings_{world},
      height_m_{start.above_ground_m} {
    body_.pose = resting_pose(gear, HelicopterSpec{}.mass_kg * gravity_m_s2(world.body()), world.terrain(),
                              start.place, start.heading_deg);
    if (start.above_ground_m > 0.0) {
        body_.pose = {start_of(world, start),
                      to_rotation({start.heading_deg, hover_.attitude.pitch_deg, hover_.attitude.roll_deg})};
        air_ = hover_.aerodynamics;
        pitch_ = hover_.pitch;
    }
    power_.engine_w = start.above_ground_m > 0.0 ? hover_.power_w : 0.4 * hover_.power_w;
    Loads unused;
    add_ground(unused);
    look_around({});
}

void Helicopter::step(const Controls& controls, const Conditions& conditions) {
    const Touch ground = below_.touch({dvec3{0.0}}, body_, world_.terrain());
    height_m_ = -ground.depth_m / ground.normal.z - helicopter_wheels_below_m;
    RigidBody in_air = body_;
    in_air.velocity_m_s -= conditions.wind.velocity_m_s(static_cast<double>(steps_++) * step_s);
    airspeed_m_s_ = glm::length(dvec2{in_air.velocity_m_s});
    pitch_ =
        assist_.step(controls, conditions.assist,
                     {body_, world_.terrain(), height_m_, airspeed_m_s_, power_.rotor_share, on_ground()});

    const double air_kg_m3 = air_density_kg_m3(body_.pose.position_m.z, world_.plan().air_warmer_k);
    Loads loads = air_.step(
        spec_, in_air, pitch_,
        {air_kg_m3, height_m_ + helicopter_wheels_below_m + spec_.main_rotor.up_m, power_.rotor_share});
    // The rotor turns anticlockwise from above, so driving it swings the nose right.
    if (crash_.empty()) loads.moment_n_m.z -= power_.step(spec_, air_, air_kg_m3, controls.engine_failure);
    // A vortex ring sheds and forms again every second or two.
    loads.add(dvec3{0.1 * std::sin(2.9 * turning_s_), 0.2, 0.0},
              0.1 * air_.main.vortex_ring * air_.main.thrust_n * std::sin(4.3 * turning_s_) * up_axis);
    turning_s_ += power_.rotor_share * step_s;
    add_ground(loads);
    body_.step(inertia_, loads, gravity_m_s2(world_.body()));

    const bool closing = clearance_m_ < 0.1 * glm::length(body_.velocity_m_s);
    const bool parked = on_ground() && glm::length(body_.velocity_m_s) < 0.01 && clearance_m_ > 1.0;
    if (steps_ % (closing ? 2 : parked ? steps_per_second / 4 : steps_per_second / 20) == 0 && crash_.empty())
        look_around(conditions.live_objects);
}

void Helicopter::add_ground(Loads& loads) {
    platforms_.move_to(body_.pose.position_m);
    for (std::size_t i = 0; i < gear.size(); ++i) {
        const Touch ground = gear_[i].ground.touch(gear[i], body_, world_.terrain());
        const Touch platform = platforms_.touch({body_.pose.apply(gear[i].centre_m), gear[i].radius_m});
        const Touch& touch = platform.depth_m > std::max(ground.depth_m, 0.0) ? platform : ground;
        if (const double sink_m_s = -glm::dot(body_.velocity_m_s, touch.normal);
            touch.depth_m > 0.0 && sink_m_s > hardest_landing_m_s)
            wreck(fmt::format("the wheels struck {} at {:.0f} m/s",
                              &touch == &ground ? "the ground" : "an obstacle", sink_m_s));
        gear_[i].press(for_mass(gear[i], spec_.mass_kg), {}, body_, touch, loads);
    }
    for (std::size_t i = 0; i < hull.size(); ++i) {
        hull_[i].press(for_mass(hull[i], spec_.mass_kg), {}, body_, world_.terrain(), loads);
        if (i >= harmless_points && hull_[i].sunk_m > 0.0) wreck("the airframe struck the ground");
    }
}

Nearest Helicopter::ground_under(const Probe& disc, int points) const {
    const dvec3 across = glm::normalize(glm::cross(disc.axis, up_axis) + 1e-6 * forward_axis);
    Nearest ground{infinity, Label::terrain, "ground"};
    for (int point = 0; point < points; ++point) {
        const dvec2 way = disc.radius_m * toward(360.0 * point / points);
        const dvec3 tip_m = disc.centre_m + way.x * across + way.y * glm::cross(disc.axis, across);
        ground.distance_m = std::min(ground.distance_m, tip_m.z - world_.terrain().height_m(Place{tip_m}));
    }
    return ground;
}

void Helicopter::look_around(std::span<const SharedNode> live_objects) {
    const Pose& pose = body_.pose;
    const auto struck = [](std::string_view part, const Nearest& thing) {
        return fmt::format("{} struck {} {}", part, thing.label == Label::terrain ? "the" : "a", thing.name);
    };
    constexpr double blade_m = 0.05;
    const Probe disc{pose.apply(spec_.main_rotor.hub_m()), pose.rotation * disc_axis(spec_, air_.flap_rad),
                     spec_.main_rotor.radius_m - blade_m, blade_m};
    const Nearest to_rotor =
        surroundings_.nearest(disc, ground_under(disc, height_m_ < 10.0 ? 12 : 4), live_objects);
    clearance_m_ = std::max(to_rotor.distance_m, 0.0);
    std::string cause = clearance_m_ == 0.0 ? struck("the main rotor", to_rotor) : "";

    // All of the airframe is within about this of the disc.
    if (clearance_m_ < 4.0 && cause.empty()) {
        const Probe tail{pose.apply(spec_.tail_rotor.hub_m()), pose.rotation * right_axis,
                         spec_.tail_rotor.radius_m, blade_m};
        Nearest to_tail = ground_under(tail, 2);
        to_tail.distance_m = std::min(to_tail.distance_m, 0.001);
        if (to_tail = surroundings_.nearest(tail, to_tail, live_objects); to_tail.distance_m <= 0.0)
            cause = struck("the tail rotor", to_tail);
        for (const Sphere& ball : fuselage) {
            const Nearest thing = surroundings_.nearest(
                {.centre_m = pose.apply(ball.centre_m), .rounding_m = ball.radius_m}, {0.0}, live_objects);
            const bool brushed = thing.label == Label::tree && glm::length(body_.velocity_m_s) < 3.0;
            if (thing.distance_m < 0.0 && !brushed) cause = struck("the airframe", thing);
        }
    }
    if (cause.empty() && clearance_m_ > 0.5) been_clear_ = true;
    if (!cause.empty() && been_clear_) wreck(std::move(cause));
}

void Helicopter::wreck(std::string cause) {
    if (crash_.empty()) crash_ = std::move(cause);
    power_ = {.rotor_share = 0.0};
    air_.main = air_.tail = {};
}

bool Helicopter::on_ground() const {
    return std::ranges::any_of(gear_, [](const Contact& contact) { return contact.sunk_m > 0.0; });
}

Telemetry Helicopter::telemetry() const {
    const double power_kw = power_.engine_w / 1000.0;
    const double rated_kw = spec_.engine_kw * std::max(power_.rotor_share, 0.1);
    return {.power_kw = power_kw,
            .rotor_rpm = power_.rotor_share * spec_.main_rotor.rpm,
            .collective_deg = pitch_.collective_deg,
            .torque_percent = rated_kw > 0.0 ? 100.0 * power_kw / rated_kw : 0.0,
            .airspeed_m_s = airspeed_m_s_,
            .radar_height_m = on_ground() ? 0.0 : std::max(height_m_, 0.0),
            .climb_m_s = body_.velocity_m_s.z,
            .clearance_m = clearance_m_,
            .vortex_ring = air_.main.vortex_ring};
}

std::vector<Reading> Helicopter::readings() const {
    using T = Telemetry;
    return readings_of(telemetry(), std::array{&T::power_kw, &T::rotor_rpm, &T::collective_deg,
                                               &T::torque_percent, &T::airspeed_m_s, &T::radar_height_m,
                                               &T::climb_m_s, &T::clearance_m, &T::vortex_ring});
}

std::vector<double> Helicopter::joints() const {
    return HelicopterJoints{air_.flap_rad.x, air_.flap_rad.y, turning_s_, power_.rotor_share,
                            air_.main.inflow_m_s}
        .list();
}

}  // namespace eyepoint
