// What a vehicle's instruments and its log are told.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/label.h"

namespace eyepoint {

// A part of the vehicle, other than a wheel that rolls, pressing on something.
struct Strike {
    Label label = Label::structure;
    std::uint32_t object = 0;  // its identity in the query layer; 0 for the ground
    double speed_m_s = 0.0;    // at which they met
};

// What a kind of vehicle does not have is NaN.
struct Telemetry {
    static constexpr double none = std::numeric_limits<double>::quiet_NaN();

    double power_kw = none;
    double rotor_rpm = none;
    double collective_deg = none;
    double torque_percent = none;
    double airspeed_m_s = none;
    double radar_height_m = none;
    double climb_m_s = none;
    double clearance_m = none;  // from the main rotor to the nearest thing
    double vortex_ring = none;  // from 0 to 1
    double energy_wh = none;    // used so far
    double slip = none;
    double sinkage_m = none;
    double battery_wh = none;  // left
    std::optional<Strike> strike;
};

// Telemetry as text has it, in logs and recordings.
struct Reading {
    std::string_view name;  // with its unit, as a log's column
    double value = 0.0;
};

using TelemetryField = double Telemetry::*;

[[nodiscard]] std::vector<Reading> readings_of(const Telemetry& telemetry,
                                               std::span<const TelemetryField> fields);
// The values of `readings` under the names of `columns`, and 0 for any that they lack. A vehicle has fewer
// while it is posed from outside.
[[nodiscard]] std::vector<Reading> in_columns_of(std::span<const Reading> columns,
                                                 std::span<const Reading> readings);
// Names that are not known are passed over.
[[nodiscard]] Telemetry telemetry_of(std::span<const Reading> readings);

}  // namespace eyepoint
