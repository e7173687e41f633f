// How long a lander can stay up.
#pragma once

#include "vehicles/lander/lander_spec.h"
#include "vehicles/telemetry.h"

namespace eyepoint {

// The propellant that would keep it in a hover for this long is low.
inline constexpr double low_propellant_s = 60.0;

[[nodiscard]] inline double hover_left_s(const LanderSpec& spec, const Telemetry& now) {
    return LanderSpec::exhaust_m_s(spec.specific_impulse_s) / gravity_m_s2(Body::moon) *
           std::log(now.mass_kg / (now.mass_kg - now.propellant_kg));
}

}  // namespace eyepoint
