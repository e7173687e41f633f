#include "vehicles/helicopter/looks/helicopter_effects.h"

#include "texture/picture_map.h"
#include "vehicles/helicopter/helicopter_looks.h"
#include "vehicles/helicopter/looks/rotor_figure.h"
#include "vehicles/helicopter/sling_load.h"

namespace eyepoint {
namespace {

dvec3 level_wind_m_s(const Telemetry& telemetry) {
    return {known_or(telemetry.wind_east_m_s, 0.0), known_or(telemetry.wind_north_m_s, 0.0), 0.0};
}

// Red to the left and green to the right show from dead ahead to 110 deg, and white shows behind.
void add_aircraft_lights(const VehicleMoment& now, std::vector<LightPoint>& lights) {
    const Pose& pose = now.body.pose;
    const double heading_deg = to_attitude(pose.rotation).heading_deg;
    const auto add_position_light = [&](dvec3 at_m, vec3 colour, double bearing_deg, double half_deg) {
        lights.push_back(
            {pose.apply(at_m), colour, 30.0, 0.06, toward(heading_deg + bearing_deg), half_deg / 0.875});
    };
    constexpr vec3 red{1.0f, 0.1f, 0.06f};
    if (now.after_dark) {
        add_position_light({-1.5, -4.9, 0.39}, red, -55.0, 55.0);
        add_position_light({1.5, -4.9, 0.39}, {0.1f, 1.0f, 0.4f}, 55.0, 55.0);
        add_position_light({0.0, -7.05, 0.51}, vec3{1.0f}, 180.0, 70.0);
    }
    for (const auto& [at_m, phase] :
         {std::pair{dvec3{0.0, -6.85, 2.05}, 0.3}, {dvec3{0.0, -1.0, -1.16}, 0.8}})
        lights.push_back({.position_m = pose.apply(at_m),
                          .colour = red,
                          .intensity_cd = 150.0,
                          .diameter_m = 0.1,
                          .period_s = 1.3,
                          .lit_share = 0.13,
                          .phase = phase});
}

// The wash turns outward along the ground, and what it picks up rolls away in a ring.
void add_dust(const HelicopterSpec& spec, const VehicleMoment& now, const World& world, Parts& dust) {
    const double radius_m = spec.main_rotor.radius_m;
    const dvec3 hub_m = now.body.pose.apply(spec.main_rotor.hub_m());
    const double strength = ease(4.5, 9.0, HelicopterJoints::of(now.joints).inflow_m_s) *
                            ease(2.6, 1.0, (hub_m.z - world.terrain().height_m(Place{hub_m})) / radius_m);
    if (strength < 0.05) return;
    constexpr int puffs = 12;
    constexpr double life_s = 2.4;
    for (int index = 0; index < puffs; ++index) {
        const double lives = now.time_s / life_s + 0.382 * index;
        const double age = glm::fract(lives);
        Random random{Seed{}.with(index).with(static_cast<std::int64_t>(std::floor(lives)))};
        const double bearing_deg = 360.0 * (index + random.unit()) / puffs;
        const Place start = Place{hub_m} + 1.15 * radius_m * toward(bearing_deg);
        if (std::ranges::any_of(world.plan().ground.paving,
                                [&](const Paving& slab) { return slab.share_covered(start, 1.0) > 0.5; }))
            continue;
        const dvec3 drift_m_s = 0.5 * level_wind_m_s(now.telemetry) - now.body.velocity_m_s;
        const Place place = start + 1.1 * radius_m * age * (2.0 - age) * toward(bearing_deg) +
                            age * life_s * dvec2{drift_m_s};
        const double ground_m = world.terrain().height_m(place);
        const Label surface =
            world.plan().geography ? world.plan().geography->label_at(start) : Label::terrain;
        if (surface == Label::road) continue;
        const double size_m = radius_m * glm::mix(0.42, 0.75, age);
        dust.quadrics.push_back(
            {.centre_m = {place, ground_m + (0.08 + 0.2 * age) * size_m},
             .radii_m = size_m * dvec3{1.9, 1.0, 0.42},
             .rotation = to_rotation({bearing_deg}),
             .tint = ground_m > world.plan().snow_line_m || surface == Label::water
                         ? vec3{0.95f}
                         : vec3{0.62f, 0.54f, 0.38f},
             .material = Material{vec3{whitest_albedo}},
             .pattern = smoke_pattern,
             .pattern_scale = static_cast<float>(0.45 * size_m),
             .pattern_m = static_cast<float>(20.0 * size_m) * random.on_sphere(),
             .opacity = static_cast<float>(0.26 * strength * ease(0.0, 0.15, age) * ease(1.0, 0.3, age)),
             .above_base = 1.5f});
    }
}

Mesh crate_mesh() {
    constexpr auto side_m = static_cast<float>(2.0 * crate_half_m);
    Mesh mesh;
    mesh.add_box({}, vec3{side_m - 0.04f}, {{0.36f, 0.24f, 0.11f}});
    for (const double off_m : {-0.3, 0.3}) {
        mesh.add_box({{off_m, 0.0, 0.0}}, {0.08f, side_m, side_m}, {{0.6f, 0.18f, 0.02f}});
        mesh.add_box({{0.0, off_m, 0.0}}, {side_m, 0.08f, side_m - 0.01f}, {{0.6f, 0.18f, 0.02f}});
    }
    return mesh;
}

void add_load(const VehicleMoment& now, const dvec3& offset_m, Parts& things) {
    static const auto crate = vehicle_part({crate_mesh()});
    static const auto line = [] {
        Mesh mesh;
        mesh.add_tube(vec3{0.0f}, sling_length_m * up_axis, 0.025f, {{0.5f, 0.45f, 0.3f}}, 5);
        return vehicle_part({mesh});
    }();
    const dvec3 load_m = now.body.pose.position_m + offset_m;
    const dvec3 to_hook_m = now.body.pose.apply(cargo_hook_m) - load_m;
    const double length_m = glm::length(to_hook_m) + 1e-6;
    const glm::dquat along_line =
        glm::normalize(glm::dquat{length_m + to_hook_m.z + 1e-6, glm::cross(up_axis, to_hook_m)});
    const bool hooked = now.telemetry.load_kg > 0.0;
    things.solids.push_back(
        {crate, hooked && length_m > sling_length_m ? Placement{load_m, along_line} : Placement{load_m}});
    if (hooked) things.solids.push_back({line, {load_m, along_line, length_m / sling_length_m}});
}

// The air soon stops a piece of blade, which then flutters down.
void add_fragments(const HelicopterSpec& spec, const Wreckage& crash, double since_s, const Terrain& terrain,
                   Parts& things) {
    constexpr double slowing_s = 0.9;
    constexpr double falling_m_s = 9.0;
    const dvec3 hub_m = crash.pose.apply(spec.main_rotor.hub_m());
    for (int piece = 0; piece < 7; ++piece) {
        Random random{Seed{}.with(piece).with(floor_to_int(dvec2{hub_m}))};
        const double bearing_deg = random.between(0.0, 360.0);
        const double thrown_m = random.between(4.0, 20.0);
        const double travelled = 1.0 - std::exp(-since_s / slowing_s);
        const Place place = Place{hub_m} + (3.0 + thrown_m * travelled) * toward(bearing_deg);
        const GroundPoint ground = terrain.at(place);
        const double above_m = std::max(
            hub_m.z + (slowing_s * falling_m_s + 3.0) * travelled - falling_m_s * since_s - ground.height_m,
            0.0);
        const Attitude lie{bearing_deg + 500.0 * travelled, 6.0, 12.0 + 110.0 * above_m};
        things.solids.push_back(
            {blade_fragment(),
             {{place, ground.height_m + 0.12 + above_m}, to_rotation(lie), random.between(0.6, 1.1)}});
    }
}

void add_smoke(const VehicleMoment& now, double since_s, Parts& things) {
    constexpr double life_s = 10.0;
    const Plume plume{.foot_m = now.body.pose.apply(dvec3{0.0, -1.2, 0.6}),
                      .travel_m = dvec3{0.0, 0.0, 24.0} + 0.5 * life_s * level_wind_m_s(now.telemetry),
                      .width_m = 9.0,
                      .life_s = life_s,
                      .albedo = vec3{0.09f},
                      .density = 0.8f};
    for (int puff = 0; puff < Plume::puffs; ++puff)
        if (since_s / life_s + static_cast<double>(puff) / Plume::puffs >=
            1.0)  // or it would have left before the crash
            things.quadrics.push_back(plume.puff(puff, since_s));
}

}  // namespace

void add_helicopter_effects(const HelicopterSpec& spec, const VehicleMoment& now, const World& world,
                            VehicleEffects& effects) {
    if (const std::optional<dvec3> offset_m = now.telemetry.load_offset_m())
        add_load(now, *offset_m, effects.things);
    if (now.wreckage) {
        const double since_s = now.time_s - now.wreckage->time_s;
        add_fragments(spec, *now.wreckage, since_s, world.terrain(), effects.things);
        if (now.smokes) add_smoke(now, since_s, effects.things);
        return;
    }
    if (known_or(now.telemetry.gas_percent, 100.0) > 5.0 ||
        HelicopterJoints::of(now.joints).rotor_share > 0.0)
        add_aircraft_lights(now, effects.lights);
    if (now.raises_dust) add_dust(spec, now, world, effects.dust);
}

}  // namespace eyepoint
