#include "vehicles/rover/rover_console.h"

#include "vehicles/cockpit/instrument_panel.h"

namespace eyepoint {

// Its speed is in km/h whatever the units, as Apollo's was.
std::shared_ptr<const Model> rover_console(const RoverSpec& spec, const VehicleMoment& now) {
    enum RoverDial { speed, battery, slip };
    using Level = Annunciator::Level;
    static const DialSheet sheet{{{"speed", "km/h", {0.0, 20.0, 5.0, 1.0}},
                                  {"battery", "%", {0.0, 100.0, 25.0, 12.5}, {{0.0, 10.0, false}}},
                                  {"slip", "%", {0.0, 100.0, 25.0, 12.5}, {{50.0, 100.0, false}}}},
                                 std::array<Annunciator, 4>{{{"tilt", Level::warning},
                                                             {"battery", Level::caution},
                                                             {"forward", Level::advice},
                                                             {"reverse", Level::advice}}}};
    constexpr float radius_m = 0.058f;
    const auto place = [](int column, int row) { return radius_m * vec2{2 * column - 2, 1 - 2 * row}; };
    const Attitude attitude = to_attitude(now.body.pose.rotation);
    const Telemetry& read = now.telemetry;
    InstrumentPanel panel{sheet, radius_m};
    panel.add_dial(speed, place(0, 0), 3.6 * glm::length(dvec2{now.body.velocity_m_s}));
    panel.add_compass(place(1, 0), attitude.heading_deg);
    panel.add_attitude(place(2, 0), attitude);
    panel.add_dial(battery, place(0, 1), 100.0 * read.battery_wh / spec.battery_wh);
    panel.add_dial(slip, place(1, 1), 100.0 * std::abs(read.slip));
    panel.add_annunciators(
        place(2, 1), std::array{now.warnings.has(Warning::steep_tilt), now.warnings.has(Warning::low_battery),
                                read.throttle > 0.0, read.throttle < 0.0});
    return std::move(panel).finish();
}

}  // namespace eyepoint
