#pragma once

#include <array>
#include <bitset>
#include <string_view>

namespace eyepoint {

// What a crew would be warned of.
enum class Warning {
    low_rotor_speed,
    high_torque,
    vortex_ring,
    low_battery,
    steep_tilt,
    engine_out,
    low_fuel
};
inline constexpr std::array<std::string_view, 7> warning_names{
    "low rotor speed", "high torque", "vortex ring", "low battery", "steep tilt", "engine out", "low fuel"};

class Warnings {
public:
    Warnings& set(Warning warning, bool on) {
        on_.set(static_cast<std::size_t>(warning), on);
        return *this;
    }
    [[nodiscard]] bool has(Warning warning) const { return on_.test(static_cast<std::size_t>(warning)); }

private:
    std::bitset<warning_names.size()> on_;
};

}  // namespace eyepoint
