#include "vehicles/lander/call_outs.h"

#include <fmt/format.h>

#include "vehicles/lander/lander_fuel.h"

namespace eyepoint {

std::string CallOuts::next(const Vehicle& lander, const LanderSpec& spec, Units units) {
    const Telemetry now = lander.telemetry();
    const double was_m = std::exchange(height_m_, now.radar_height_m);
    const double was_s = std::exchange(hover_left_s_, hover_left_s(spec, now));
    if (lander.wrecked()) return "";
    const double probe_m = spec.probe_m();
    if (was_m >= probe_m && height_m_ < probe_m) return "Contact light.";
    for (const double left_s : {15.0, 30.0, low_propellant_s})
        if (was_s >= left_s && hover_left_s_ < left_s) return fmt::format("{:g} seconds of fuel.", left_s);
    const ShownUnit unit = ShownUnits::of(units).height;
    for (const double called :
         {5, 10, 20, 30, 50, 75, 100, 150, 200, 300, 400, 500, 750, 1000, 1500, 2000, 3000, 5000, 10'000}) {
        if (!(was_m * unit.per_metric >= called && height_m_ * unit.per_metric < called)) continue;
        const dvec3 velocity = unit.per_metric * lander.body().velocity_m_s;
        const double ahead =
            across_and_along(velocity, to_attitude(lander.body().pose.rotation).heading_deg).y;
        return fmt::format("{:g} {}, down at {:.1f}, {:.1f} {}. Fuel {:.0f}%.", called, unit.name,
                           std::max(-velocity.z, 0.0), std::abs(ahead), ahead < -0.05 ? "back" : "forward",
                           100.0 * now.propellant_kg / spec.propellant_kg);
    }
    return "";
}

}  // namespace eyepoint
