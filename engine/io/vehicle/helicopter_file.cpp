#include "io/vehicle/helicopter_file.h"

#include <fmt/format.h>

#include "io/text/parameter_table.h"
#include "io/text/text_file.h"
#include "vehicles/helicopter/trim.h"

namespace eyepoint {
namespace {

constexpr auto helicopter_parameters = std::to_array<Parameter<HelicopterSpec>>({
    {"mass_kg", &HelicopterSpec::mass_kg, {300.0, 20000.0}},
    {"roll_inertia_kg_m2", &HelicopterSpec::roll_inertia_kg_m2, {50.0, 1000000.0}},
    {"pitch_inertia_kg_m2", &HelicopterSpec::pitch_inertia_kg_m2, {50.0, 1000000.0}},
    {"yaw_inertia_kg_m2", &HelicopterSpec::yaw_inertia_kg_m2, {50.0, 1000000.0}},
    {"product_inertia_kg_m2", &HelicopterSpec::product_inertia_kg_m2, {-100000.0, 100000.0}},
    {"blades", &HelicopterSpec::blades, {2.0, 8.0}},
    {"flap_inertia_kg_m2", &HelicopterSpec::flap_inertia_kg_m2, {5.0, 20000.0}},
    {"hinge_offset_m", &HelicopterSpec::hinge_offset_m, {0.0, 1.0}},
    {"shaft_tilt_rad", &HelicopterSpec::shaft_tilt_rad, {-0.2, 0.2}},
    {"rotor_inertia_kg_m2", &HelicopterSpec::rotor_inertia_kg_m2, {50.0, 200000.0}},
    {"engine_kw", &HelicopterSpec::engine_kw, {0.0, 20000.0}},
    {"losses_kw", &HelicopterSpec::losses_kw, {0.0, 2000.0}},
    {"front_drag_m2", &HelicopterSpec::front_drag_m2, {0.0, 100.0}},
    {"side_drag_m2", &HelicopterSpec::side_drag_m2, {0.0, 200.0}},
    {"top_drag_m2", &HelicopterSpec::top_drag_m2, {0.0, 200.0}},
    {"fuel_share", &HelicopterSpec::fuel_share, {0.001, 0.5}},
    {"fuel_kg_per_kwh", &HelicopterSpec::fuel_kg_per_kwh, {0.0, 2.0}},
});

constexpr auto rotor_parameters = std::to_array<Parameter<Rotor>>({
    {"forward_m", &Rotor::forward_m, {-30.0, 30.0}},
    {"up_m", &Rotor::up_m, {-5.0, 10.0}},
    {"radius_m", &Rotor::radius_m, {0.3, 20.0}},
    {"rpm", &Rotor::rpm, {100.0, 6000.0}},
    {"solidity", &Rotor::solidity, {0.02, 0.4}},
    {"lift_slope", &Rotor::lift_slope, {1.0, 7.0}},
    {"twist_rad", &Rotor::twist_rad, {-0.4, 0.1}},
    {"drag_coefficient", &Rotor::drag_coefficient, {0.0, 0.05}},
});

constexpr auto surface_parameters = std::to_array<Parameter<TailSurface>>({
    {"forward_m", &TailSurface::forward_m, {-30.0, 30.0}},
    {"up_m", &TailSurface::up_m, {-5.0, 10.0}},
    {"camber_m2", &TailSurface::camber_m2, {-20.0, 20.0}},
    {"slope_m2", &TailSurface::slope_m2, {-100.0, 0.0}},
    {"stalled_m2", &TailSurface::stalled_m2, {-100.0, 0.0}},
});

}  // namespace

HelicopterSpec read_helicopter_file(const std::filesystem::path& path) {
    const toml::table table = parse_toml(read_text_file(path, largest_parameter_bytes), path);
    const Section root = versioned_root(
        table, path, "the helicopter",
        with_names_of(helicopter_parameters, {"format", "main_rotor", "tail_rotor", "tailplane", "fin"}));
    HelicopterSpec spec;
    read_into(spec, root, helicopter_parameters);
    for (const auto& [name, rotor] :
         {std::pair{"main_rotor", &spec.main_rotor}, {"tail_rotor", &spec.tail_rotor}}) {
        const auto section = root.section(name, with_names_of(rotor_parameters, {}));
        if (!section) continue;
        read_into(*rotor, *section, rotor_parameters);
        if (const double tip_m_s = rotor->radius_m * rotor->speed_rad_s(); tip_m_s < 100.0 || tip_m_s > 300.0)
            section->fail(
                section->has("rpm") ? "rpm" : "radius_m",
                fmt::format("gives a tip speed of {:.0f} m/s, which must be from 100 to 300", tip_m_s));
    }
    for (const auto& [name, surface] : {std::pair{"tailplane", &spec.tailplane}, {"fin", &spec.fin}})
        if (const auto section = root.section(name, with_names_of(surface_parameters, {})))
            read_into(*surface, *section, surface_parameters);

    if (square(spec.product_inertia_kg_m2) > 0.5 * spec.roll_inertia_kg_m2 * spec.yaw_inertia_kg_m2)
        root.fail("product_inertia_kg_m2", "is too large for the inertias in roll and yaw");
    for (const auto& [name, kg_m2] : {std::pair{"roll_inertia_kg_m2", spec.roll_inertia_kg_m2},
                                      {"pitch_inertia_kg_m2", 0.5 * spec.pitch_inertia_kg_m2},
                                      {"yaw_inertia_kg_m2", 0.5 * spec.yaw_inertia_kg_m2}})
        if (kg_m2 < 0.3 * spec.mass_kg)
            root.fail(name, fmt::format("is too small for a mass_kg of {}", spec.mass_kg));
    if (spec.tail_rotor.forward_m > -0.5 * spec.main_rotor.radius_m)
        root.fail("tail_rotor", "must be at least half the main rotor's radius behind the centre of mass");
    if (!trim_for(spec, 0.0).solved)
        root.fail("mass_kg", "cannot be held in a hover by these rotors, at any pitch");
    return spec;
}

}  // namespace eyepoint
