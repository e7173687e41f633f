// A helicopter's parameters. The defaults are the Agusta A109's, as are those of
// assets/vehicles/helicopter.toml, which says what each means. Places are from the centre of mass.
#pragma once

#include "core/math.h"

namespace eyepoint {

struct Rotor {
    double forward_m;
    double up_m;
    double radius_m;
    double rpm;
    double solidity;
    double lift_slope;
    double twist_rad;
    double drag_coefficient;

    [[nodiscard]] dvec3 hub_m() const { return {0.0, forward_m, up_m}; }
    [[nodiscard]] double speed_rad_s() const { return rpm * pi / 30.0; }
    [[nodiscard]] double area_m2() const { return pi * square(radius_m); }
    bool operator==(const Rotor&) const = default;
};

struct TailSurface {
    double forward_m;
    double up_m;
    double camber_m2;
    double slope_m2;
    double stalled_m2;

    bool operator==(const TailSurface&) const = default;
};

struct HelicopterSpec {
    double mass_kg = 2450.0;
    double roll_inertia_kg_m2 = 1763.0;
    double pitch_inertia_kg_m2 = 9165.0;
    double yaw_inertia_kg_m2 = 8687.0;
    double product_inertia_kg_m2 = 1085.0;
    double blades = 4.0;
    double flap_inertia_kg_m2 = 287.4;
    double hinge_offset_m = 0.152;
    double shaft_tilt_rad = 0.11;
    double rotor_inertia_kg_m2 = 2712.0;
    double engine_kw = 626.0;
    double losses_kw = 67.1;
    double front_drag_m2 = 1.003;
    double side_drag_m2 = 15.51;
    double top_drag_m2 = 7.9;
    Rotor main_rotor{0.008, 1.516, 5.486, 385.0, 0.0778, 6.0, -0.105, 0.01};
    Rotor tail_rotor{-6.561, 0.8, 0.945, 2080.0, 0.134, 3.0, -0.137, 0.01};
    TailSurface tailplane{-5.011, 0.394, 0.037, -3.159, -2.044};
    TailSurface fin{-6.281, 1.054, 0.307, -4.366, -1.579};
    double fuel_share = 0.18;
    double fuel_kg_per_kwh = 0.4;

    [[nodiscard]] double tank_kg() const { return fuel_share * mass_kg; }
    bool operator==(const HelicopterSpec&) const = default;
};

}  // namespace eyepoint
