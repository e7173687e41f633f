// The air's loads on a helicopter, in the manner of Heffley and Mnich's minimum-complexity model (NASA
// CR-177476, 1988).
#pragma once

#include "vehicles/helicopter/blade_pitch.h"
#include "vehicles/helicopter/rotor.h"

namespace eyepoint {

inline constexpr double sea_level_air_kg_m3 = 1.225;

// The 1976 standard atmosphere's lowest layer, carried on upward until it runs out, and warmed at the same
// pressure.
[[nodiscard]] double air_density_kg_m3(double height_m, double warmer_k = 0.0);

struct Airflow {
    double air_kg_m3 = sea_level_air_kg_m3;
    double hub_height_m = infinity;
    double rotor_share = 1.0;  // of its rated speed; 0 once it is wrecked
};

struct Aerodynamics {
    RotorState main;
    RotorState tail;
    dvec2 flap_rad{0.0};  // the disc's tilt from the shaft, right and forward

    // The body's velocity is through the air. The loads leave out the reaction to driving the rotor.
    [[nodiscard]] Loads step(const HelicopterSpec& spec, const RigidBody& body, const BladePitch& pitch,
                             const Airflow& flow);
};

[[nodiscard]] double coning_deg(const HelicopterSpec& spec, double thrust_n, double rotor_share);

// In the body's axes.
[[nodiscard]] dvec3 disc_axis(const HelicopterSpec& spec, dvec2 flap_rad);

}  // namespace eyepoint
