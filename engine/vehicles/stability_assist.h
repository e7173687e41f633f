// Turns the helicopter's controls into requests. Collective asks for a rate of climb, and holds height at one
// half; cyclic asks for a speed, and holds a hover at the centre; pedal asks for a rate of turn.
#pragma once

#include "terrain/terrain.h"
#include "vehicles/vehicle.h"

namespace eyepoint {

struct BladePitch {
    double collective_deg = 4.0;  // at the root
    dvec2 cyclic_deg{0.0};        // tilts the disc right and forward
    double tail_deg = 9.0;

    // Straight from the controls, through their whole travel.
    [[nodiscard]] static BladePitch of(const Controls& controls);
    [[nodiscard]] BladePitch within_travel() const;
};

struct FlightSense {
    const RigidBody& body;
    double clearance_m;  // under the wheels
    const Terrain& terrain;
    bool on_ground;
};

class StabilityAssist {
public:
    explicit StabilityAssist(bool airborne);

    [[nodiscard]] BladePitch step(const Controls& controls, const FlightSense& sense);

private:
    [[nodiscard]] double collective_deg(double lever, double least_climb_m_s, bool on_ground,
                                        double climb_now_m_s);

    // The integral terms: what it has learnt is needed to stay steady.
    BladePitch trim_;
    dvec2 hover_lean_deg_{-2.5, -3.35};  // right and forward
    dvec2 lean_deg_ = hover_lean_deg_;
    double turn_deg_s_ = 0.0;
    std::optional<double> held_heading_deg_;
    double steady_tail_deg_ = 20.0;
};

}  // namespace eyepoint
