#include "vehicles/helicopter/helicopter.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "vehicles/helicopter/helicopter_shell.h"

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
constexpr double brushing_m_s = 3.0;  // slower than this, the airframe may touch foliage or another vehicle
constexpr double blade_m = 0.05;      // half of a rotor's thickness
constexpr double airframe_within_m = 4.0;  // of the main rotor's disc

// The ground is felt apart, by the tips of the blades.
constexpr QueryFilter struck_by_rotors{ObjectSet::all - ObjectSet::ground};

std::string struck_message(std::string_view part, Label label, std::string_view name) {
    return fmt::format("{} struck {} {}", part, label == Label::terrain ? "the" : "a", name);
}

// It is stiffened and softened with the mass, so that it stands as high and stays stable.
Foot for_mass(Foot foot, double mass_kg) {
    foot.stiffness_n_m *= mass_kg / HelicopterSpec{}.mass_kg;
    foot.damping_n_s_m *= mass_kg / HelicopterSpec{}.mass_kg;
    return foot;
}

bool bottomed_out(std::span<const Contact> contacts) {
    constexpr double stroke_m = 0.15;  // eight times the gear's sag
    return std::ranges::any_of(contacts, [](const Contact& contact) { return contact.sunk_m > stroke_m; });
}

// A turning rotor has no mesh to meet, only a blur. Stepping between two discs' nearest points closes in on
// their gap.
Nearest nearest_rotor_to(const Probe& disc, std::span<const Figure> others) {
    Nearest nearest{infinity};
    for (const Figure& other : others) {
        if (!other.rotor) continue;
        const Pose hub = other.pose.apply(other.rotor->hub);
        const Probe theirs{hub.position_m, hub.rotation * up_axis, other.rotor->radius_m};
        dvec3 point_m = theirs.nearest_to(disc.centre_m);
        for (int round = 0; round < 12; ++round) point_m = theirs.nearest_to(disc.nearest_to(point_m));
        constexpr double coned_m = 0.25;  // by which blades stand out of their disc's plane
        if (const double gap_m = disc.distance_m(point_m) - coned_m; gap_m < nearest.distance_m)
            nearest = {gap_m, Label::vehicle, "vehicle", vehicle_object_id(other.entity)};
    }
    return nearest;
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
      obstacles_{start_of(world, start), 3.0, helicopter_shell()},
      bumper_{helicopter_bumper(spec_)},
      height_m_{start.above_ground_m},
      fuel_kg_{start.fuel_share * spec_.tank_kg()},
      engine_fails_s_{start.engine_fails_s} {
    body_.pose = resting_pose(gear, HelicopterSpec{}.mass_kg * gravity_m_s2(world.body()), world.terrain(),
                              start.place, start.heading_deg);
    power_.engine_w = 0.4 * hover_.power_w;
    if (start.above_ground_m > 0.0)
        start_in_the_air(start);
    else if (start.cold)
        power_ = Powerplant::cold();
    if (start.load_kg > 0.0) load_.emplace(start.load_kg, body_, world.terrain());
    Loads unused;
    const WorldQuery query{world};
    obstacles_.move_to(query, body_.pose, step_s);
    add_ground(unused);
    hub_looked_from_m_ = body_.pose.apply(spec_.main_rotor.hub_m());
    look_around(query);
}

void Helicopter::start_in_the_air(const VehicleStart& start) {
    const dvec3 position_m = start_of(world_, start);
    const Trim trim =
        start.speed_m_s == 0.0
            ? hover_
            : trim_for(spec_, start.speed_m_s, {air_density_kg_m3(position_m.z, world_.plan().air_warmer_k)});
    body_ = {{position_m, to_rotation({start.heading_deg, trim.attitude.pitch_deg, trim.attitude.roll_deg})},
             {start.speed_m_s * toward(start.heading_deg), 0.0}};
    air_ = trim.aerodynamics;
    pitch_ = trim.pitch;
    power_.engine_w = trim.power_w;
    airspeed_m_s_ = start.speed_m_s;
    assist_.take_over(trim);
}

void Helicopter::burn_fuel() {
    const double burnt_kg = std::min(power_.fuel_flow_kg_s(spec_) * step_s, fuel_kg_);
    fuel_kg_ -= burnt_kg;
    inertia_.mass_kg -= burnt_kg;
}

void Helicopter::step(const Controls& controls, const Conditions& conditions) {
    strike_.reset();
    const double time_s = static_cast<double>(steps_++) * step_s;
    const WorldQuery query = query_of(world_, conditions, time_s);
    obstacles_.move_to(query, body_.pose, step_s);
    const Touch ground = below_.touch({dvec3{0.0}}, body_, world_.terrain());
    height_m_ = -ground.depth_m / ground.normal.z - helicopter_wheels_below_m;
    const double hub_height_m = height_m_ + helicopter_wheels_below_m + spec_.main_rotor.up_m;
    wind_m_s_ = local_wind_.step(conditions.wind, time_s, query, body_.pose.apply(spec_.main_rotor.hub_m()),
                                 hub_height_m);
    RigidBody in_air = body_;
    in_air.velocity_m_s -= wind_m_s_;
    airspeed_m_s_ = glm::length(dvec2{in_air.velocity_m_s});

    const bool running = controls.shutdown <= 0.5 && fuel_kg_ > 0.0;
    Controls felt = controls;
    if (!running || time_s >= engine_fails_s_) felt.engine_failure = 1.0;
    pitch_ = assist_.step(felt, conditions.assist,
                          {body_, world_.terrain(), height_m_, airspeed_m_s_, power_.rotor_share, on_ground(),
                           power_.starting});

    const double air_kg_m3 = air_density_kg_m3(body_.pose.position_m.z, world_.plan().air_warmer_k);
    Loads loads = air_.step(spec_, in_air, pitch_, {air_kg_m3, hub_height_m, power_.rotor_share});
    // The rotor turns anticlockwise from above, so driving it swings the nose right.
    if (crash_.empty())
        loads.moment_n_m.z -= power_.step(spec_, air_, air_kg_m3, felt.engine_failure, running);
    if (conditions.burns_fuel) burn_fuel();
    if (load_ && controls.release > 0.5) load_->release();
    if (load_) load_->step(body_, wind_m_s_, air_kg_m3, query, loads);
    // A vortex ring sheds and forms again every second or two.
    loads.add(dvec3{0.1 * std::sin(2.9 * turning_s_), 0.2, 0.0},
              0.1 * air_.main.vortex_ring * air_.main.thrust_n * std::sin(4.3 * turning_s_) * up_axis);
    turning_s_ += power_.rotor_share * step_s;
    add_ground(loads);
    suffer(add_bumps(*bumper_, body_, conditions.vehicles, loads));
    constexpr double ball_lag_s = 0.4;
    side_force_g_ += (loads.force_n.x / (inertia_.mass_kg * gravity_m_s2(world_.body())) - side_force_g_) *
                     step_s / ball_lag_s;
    const Pose before = body_.pose;
    body_.step(inertia_, loads, gravity_m_s2(world_.body()));
    if (!crash_.empty() || (been_clear_ && clearance_m_ < airframe_within_m))
        suffer(stop_shell(obstacles_, inertia_, before, body_, bottomed_out(gear_) || bottomed_out(hull_)));
    if (crash_.empty() && must_look(conditions.vehicles)) look_around(query);
}

bool Helicopter::must_look(std::span<const Figure> vehicles) const {
    double speed_m_s = glm::length(body_.velocity_m_s);
    for (const Figure& other : vehicles)
        speed_m_s = std::max(speed_m_s, glm::distance(other.velocity_m_s, body_.velocity_m_s));
    const bool closing = clearance_m_ < 0.1 * speed_m_s;
    const bool parked = on_ground() && speed_m_s < 0.01 && clearance_m_ > 1.0;
    return steps_ % (closing ? 2 : parked ? steps_per_second / 4 : steps_per_second / 20) == 0;
}

void Helicopter::suffer(const std::optional<Impact>& impact) {
    if (!impact) return;
    strike_ = impact->strike;
    if (!impact->crushed_against.empty())
        wreck(impact->crush(), impact->strike);
    else if (impact->strike.speed_m_s >= brushing_m_s)
        wreck(struck_message("the airframe", impact->strike.label, impact->name), impact->strike);
}

void Helicopter::add_ground(Loads& loads) {
    if (ditching_.is_in_water(world_, body_, helicopter_wheels_below_m - 0.2)) {
        if (crash_.empty())
            wreck("it ditched in the water", {Label::water, 0, glm::length(body_.velocity_m_s)});
        return Ditching::add_water(world_, inertia_, body_, loads);
    }
    for (std::size_t i = 0; i < gear.size(); ++i) {
        Touch ground = gear_[i].ground.touch(gear[i], body_, world_.terrain());
        if (ground.depth_m > 0.0 && Ditching::is_water(world_, Place{body_.pose.position_m})) ground = {};
        const Touch platform = obstacles_.touch({body_.pose.apply(gear[i].centre_m), gear[i].radius_m});
        const Touch& touch = platform.depth_m > std::max(ground.depth_m, 0.0) ? platform : ground;
        if (const double sink_m_s = glm::dot(touch.velocity_m_s - body_.velocity_m_s, touch.normal);
            touch.depth_m > 0.0 && sink_m_s > hardest_landing_m_s)
            wreck(fmt::format("the wheels struck {} at {:.0f} m/s",
                              &touch == &ground ? "the ground" : "an obstacle", sink_m_s),
                  strike_of(touch, body_.velocity_m_s));
        // In a running landing the wheels roll against their brakes, and the nose wheel casters. Locked, they
        // would swing the aircraft round and overturn it.
        const double running = ease(2.0, 5.0, glm::length(dvec2{body_.velocity_m_s - touch.velocity_m_s}));
        Foot wheel = for_mass(gear[i], spec_.mass_kg);
        if (i == 0) wheel.friction *= 1.0 - 0.9 * running;
        gear_[i].press(wheel,
                       {.resistance = running > 0.0 ? glm::mix(wheel.friction, 0.35, running) : infinity},
                       body_, touch, loads);
    }
    for (std::size_t i = 0; i < hull.size(); ++i) {
        hull_[i].press(for_mass(hull[i], spec_.mass_kg), {}, body_, world_.terrain(), loads);
        if (i >= harmless_points && hull_[i].sunk_m > 0.0)
            wreck("the airframe struck the ground",
                  {Label::terrain, 0, std::max(-body_.velocity_m_s.z, 0.0)});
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

Nearest Helicopter::nearest_to_rotor(const WorldQuery& query) {
    const Pose& pose = body_.pose;
    Probe disc{pose.apply(spec_.main_rotor.hub_m()), pose.rotation * disc_axis(spec_, air_.flap_rad),
               spec_.main_rotor.radius_m - blade_m, blade_m};
    const Nearest rotor = nearest_rotor_to(disc, query.live().vehicles);
    // Whichever of two rotors looks first is wrecked first, and by then is gone for the other.
    const Nearest brushed = std::exchange(rotor_seen_, rotor);
    if (brushed.distance_m < 0.3 && !std::isfinite(rotor.distance_m))
        return {0.0, brushed.label, brushed.name, brushed.object};
    const Nearest ground = ground_under(disc, height_m_ < 10.0 ? 12 : 4);
    const Nearest nearest =
        query.nearest(disc, rotor.distance_m < ground.distance_m ? rotor : ground, struck_by_rotors);
    // The disc is thin, so in a fast climb or sink it could have passed a wire since the last look.
    const dvec3 travel_m = disc.centre_m - hub_looked_from_m_;
    disc.centre_m = std::exchange(hub_looked_from_m_, disc.centre_m);
    if (nearest.distance_m <= 0.0 || glm::length(travel_m) <= std::max(clearance_m_, blade_m)) return nearest;
    const Nearest passed = query.sweep(disc, travel_m, struck_by_rotors);
    return std::isfinite(passed.distance_m) ? Nearest{0.0, passed.label, passed.name, passed.object}
                                            : nearest;
}

void Helicopter::look_around(const WorldQuery& query) {
    const Pose& pose = body_.pose;
    const double speed_m_s = glm::length(body_.velocity_m_s);
    Nearest struck = nearest_to_rotor(query);
    clearance_m_ = std::max(struck.distance_m, 0.0);
    std::string_view part = clearance_m_ == 0.0 ? "the main rotor" : "";

    if (clearance_m_ < airframe_within_m && part.empty()) {
        const Probe tail{pose.apply(spec_.tail_rotor.hub_m()), pose.rotation * right_axis,
                         spec_.tail_rotor.radius_m, blade_m};
        struck = ground_under(tail, 2);
        struck.distance_m = std::min(struck.distance_m, 0.001);
        if (struck = query.nearest(tail, struck, struck_by_rotors); struck.distance_m <= 0.0)
            part = "the tail rotor";
        for (const Sphere& ball : fuselage_spheres) {
            const Nearest thing = query.nearest(Probe::ball(pose.apply(ball.centre_m), ball.radius_m), {0.0},
                                                {struck_by_rotors.sets - ObjectSet::vehicles});
            if (thing.distance_m >= 0.0 || (thing.label == Label::tree && speed_m_s < brushing_m_s)) continue;
            part = "the airframe";
            struck = thing;
        }
    }
    if (part.empty() && clearance_m_ > 0.5) been_clear_ = true;
    if (!part.empty() && been_clear_)
        wreck(struck_message(part, struck.label, struck.name),
              {struck.label, static_cast<std::uint32_t>(struck.object), speed_m_s});
}

void Helicopter::wreck(std::string cause, const Strike& strike) {
    if (crash_.empty()) crash_ = std::move(cause);
    strike_ = strike;
    power_ = Powerplant::cold();
    air_.main = air_.tail = {};
}

bool Helicopter::on_ground() const {
    return std::ranges::any_of(gear_, [](const Contact& contact) { return contact.sunk_m > 0.0; });
}

Telemetry Helicopter::telemetry() const {
    const double power_kw = power_.engine_w / 1000.0;
    const double rated_kw = spec_.engine_kw * std::max(power_.rotor_share, 0.1);
    const Controls sticks = pitch_.controls();
    const dvec3 load_m = load_ ? load_->position_m() - body_.pose.position_m : dvec3{0.0};
    return {.power_kw = power_kw,
            .rotor_rpm = power_.rotor_share * spec_.main_rotor.rpm,
            .collective_deg = pitch_.collective_deg,
            .torque_percent = rated_kw > 0.0 ? 100.0 * power_kw / rated_kw : 0.0,
            .airspeed_m_s = airspeed_m_s_,
            .radar_height_m = on_ground() ? 0.0 : std::max(height_m_, 0.0),
            .climb_m_s = body_.velocity_m_s.z,
            .clearance_m = clearance_m_,
            .vortex_ring = air_.main.vortex_ring,
            .strike = strike_,
            .engine_percent = to_thousandths(100.0 * power_.engine_share),
            .gas_percent = to_thousandths(100.0 * power_.gas_share),
            .fuel_kg = to_thousandths(fuel_kg_),
            .coning_deg = to_thousandths(coning_deg(spec_, air_.main.thrust_n, power_.rotor_share)),
            .side_force_g = to_thousandths(side_force_g_),
            .cyclic_forward = to_thousandths(sticks.cyclic_forward),
            .cyclic_right = to_thousandths(sticks.cyclic_right),
            .pedal = to_thousandths(sticks.pedal),
            .wind_east_m_s = to_thousandths(wind_m_s_.x),
            .wind_north_m_s = to_thousandths(wind_m_s_.y),
            .load_kg = load_ ? load_->hooked_kg() : 0.0,
            .load_east_m = to_thousandths(load_m.x),
            .load_north_m = to_thousandths(load_m.y),
            .load_up_m = to_thousandths(load_m.z)};
}

std::vector<Reading> Helicopter::readings() const {
    using T = Telemetry;
    return readings_of(
        telemetry(), std::array{&T::power_kw,     &T::rotor_rpm,      &T::collective_deg, &T::torque_percent,
                                &T::airspeed_m_s, &T::radar_height_m, &T::climb_m_s,      &T::clearance_m,
                                &T::vortex_ring,  &T::engine_percent, &T::gas_percent,    &T::fuel_kg,
                                &T::coning_deg,   &T::side_force_g,   &T::cyclic_forward, &T::cyclic_right,
                                &T::pedal,        &T::wind_east_m_s,  &T::wind_north_m_s, &T::load_kg,
                                &T::load_east_m,  &T::load_north_m,   &T::load_up_m});
}

std::vector<double> Helicopter::joints() const {
    return HelicopterJoints{air_.flap_rad.x, air_.flap_rad.y, turning_s_, power_.rotor_share,
                            air_.main.inflow_m_s}
        .list();
}

}  // namespace eyepoint
