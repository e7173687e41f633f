#include "vehicles/helicopter/looks/flight_panel.h"

#include "core/lazy.h"
#include "vehicles/cockpit/instrument_panel.h"

namespace eyepoint {
namespace {

enum FlightDial { airspeed, altimeter, radar_altimeter, climb, torque, rotor_speed, fuel };

DialSheet flight_sheet(Units units) {
    const bool metric = units == Units::metric;
    const ShownUnits shown = ShownUnits::of(units);
    const std::string height{shown.height.name};
    using Level = Annunciator::Level;
    constexpr std::array<Annunciator, 6> lamps{{{"rotor low", Level::warning},
                                                {"engine out", Level::warning},
                                                {"torque", Level::caution},
                                                {"vortex", Level::caution},
                                                {"fuel low", Level::caution},
                                                {"hook", Level::advice}}};
    const DialScale percent{0.0, 120.0, 20.0, 10.0};
    return {{{"speed", std::string{shown.speed.name},
              metric ? DialScale{0.0, 80.0, 20.0, 5.0} : DialScale{0.0, 160.0, 40.0, 10.0}},
             {"alt", "100 " + height, {0.0, 1000.0, 100.0, 20.0, 100.0, 0.0, 360.0}},
             {"radar", height, metric ? DialScale{0.0, 50.0, 10.0, 2.0} : DialScale{0.0, 200.0, 50.0, 10.0}},
             {"climb", metric ? "m/s" : "100 fpm",
              metric ? DialScale{-12.0, 12.0, 4.0, 1.0, 1.0, -245.0, 65.0}
                     : DialScale{-2000.0, 2000.0, 500.0, 250.0, 100.0, -245.0, 65.0}},
             {"torque", "%", percent, {{0.0, 100.0, true}, {102.0, 120.0, false}}},
             {"rotor", "% rpm", percent, {{70.0, 88.0, false}, {90.0, 110.0, true}, {112.0, 120.0, false}}},
             {"fuel", "%", {0.0, 100.0, 25.0, 12.5}, {{0.0, 10.0, false}}}},
            lamps};
}

}  // namespace

// The attitude is straight ahead of the pilot, with the other flight instruments round it in the usual T.
std::shared_ptr<const Model> flight_panel(const HelicopterSpec& spec, const VehicleMoment& now) {
    static std::array<Lazy<DialSheet>, 2> sheets;
    constexpr float radius_m = 0.045f;
    const auto place = [](int column, int row) { return radius_m * vec2{2 * column - 4, 1 - 2 * row}; };
    const ShownUnits shown = ShownUnits::of(now.units);
    const Telemetry& read = now.telemetry;
    const Attitude attitude = to_attitude(now.body.pose.rotation);
    const double altitude = shown.height.per_metric * now.body.pose.position_m.z;

    InstrumentPanel panel{
        sheets.at(static_cast<std::size_t>(now.units)).get([&] { return flight_sheet(now.units); }),
        radius_m};
    panel.add_annunciators(
        place(4, 0),
        std::array{now.warnings.has(Warning::low_rotor_speed), now.warnings.has(Warning::engine_out),
                   now.warnings.has(Warning::high_torque), now.warnings.has(Warning::vortex_ring),
                   now.warnings.has(Warning::low_fuel), read.load_kg > 0.0});
    panel.add_dial(torque, place(0, 0), read.torque_percent);
    panel.add_dial(airspeed, place(1, 0), shown.speed.per_metric * read.airspeed_m_s);
    panel.add_attitude(place(2, 0), attitude);
    panel.add_slip_ball(place(2, 0), read.side_force_g);
    panel.add_dial(altimeter, place(3, 0), altitude);
    panel.add_short_needle(altimeter, place(3, 0), altitude / 10.0);
    panel.add_dial(fuel, place(4, 1), 100.0 * read.fuel_kg / spec.tank_kg());
    panel.add_dial(rotor_speed, place(0, 1), 100.0 * read.rotor_rpm / spec.main_rotor.rpm);
    panel.add_short_needle(rotor_speed, place(0, 1), read.engine_percent);
    panel.add_dial(radar_altimeter, place(1, 1), shown.height.per_metric * read.radar_height_m);
    panel.add_compass(place(2, 1), attitude.heading_deg);
    panel.add_dial(climb, place(3, 1), shown.climb.per_metric * now.body.velocity_m_s.z);
    return std::move(panel).finish();
}

}  // namespace eyepoint
