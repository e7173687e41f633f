// Stands between a helicopter's controls and its blades. docs/vehicles.md says what each control asks for in
// each mode.
#pragma once

#include <optional>

#include "vehicles/helicopter/attitude_hold.h"

namespace eyepoint {

inline constexpr double fastest_assisted_m_s = 45.0;  // which the cyclic asks for when it is fully forward

struct FlightSense {
    const RigidBody& body;
    const Terrain& terrain;
    double clearance_m;  // under the wheels
    double airspeed_m_s;
    double rotor_share;
    bool on_ground;
    bool starting = false;  // the rotor is still gathering speed, or is running down
};

class StabilityAssist {
public:
    StabilityAssist(const Trim& hover, bool airborne);

    // Of an aircraft that is already in this steady flight.
    void take_over(const Trim& flight);

    [[nodiscard]] BladePitch step(const Controls& controls, Assist assist, const FlightSense& sense);

private:
    [[nodiscard]] double climb_to_hold_m_s(const FlightSense& sense);
    [[nodiscard]] double gliding_collective_deg(const FlightSense& sense);
    [[nodiscard]] double collective_deg(const Controls& controls, double least_climb_m_s,
                                        const FlightSense& sense);
    [[nodiscard]] dvec2 lean_for_speed(dvec2 wanted_m_s, dvec2 speed_m_s, double heading_deg,
                                       const FlightSense& sense);
    [[nodiscard]] AttitudeRequest hold_position(const Controls& controls, double heading_deg,
                                                const FlightSense& sense);

    AttitudeHold attitude_;
    double hover_collective_deg_;
    double collective_deg_;
    dvec2 hover_lean_deg_;
    dvec2 lean_deg_ = hover_lean_deg_;
    double turn_deg_s_ = 0.0;
    std::optional<double> held_heading_deg_;
    std::optional<Place> held_place_;
    double steady_tail_deg_ = 20.0;
    double gradient_ = -infinity;
    double steepest_lately_ = 0.0;
    int steps_to_look_ = 0;
    std::optional<double> held_height_m_;  // above the datum
    double last_ground_m_ = 0.0;
};

}  // namespace eyepoint
