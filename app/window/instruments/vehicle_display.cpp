#include "app/window/instruments/vehicle_display.h"

#include "app/window/instruments/flight_instruments.h"
#include "app/window/instruments/rover_instruments.h"

namespace eyepoint {
namespace {

KeyHelp helicopter_keys(Assist assist) {
    if (assist != Assist::position)
        return {{"Space, Shift", "collective up, down"},
                {"W, S", "cyclic forward, aft"},
                {"Q, E", "cyclic left, right"},
                {"A, D", "pedals"}};
    return {{"Space", "take off, climb"}, {"Shift", "descend, land"},
            {"W, S", "forward, back"},    {"A, D", "turn"},
            {"Q, E", "slide sideways"},   {"let go", "hover"},
            {"X", "fail the engines"},    {"L", "landing light"}};
}

KeyHelp rover_keys(Assist /*assist*/) {
    return {
        {"W, S", "drive, reverse"}, {"A, D", "steer"}, {"Space", "brake"}, {"L", "headlights"}, {"M", "map"}};
}

}  // namespace

const VehicleDisplay& display_of(VehicleKind kind) {
    // In the order of VehicleKind.
    static const std::array<VehicleDisplay, vehicle_names.size()> displays{
        {{[](const Vehicle& vehicle, const VehicleStart& start) {
              draw_flight_instruments(vehicle, start.helicopter);
          },
          helicopter_keys},
         {[](const Vehicle& vehicle, const VehicleStart&) { draw_rover_instruments(vehicle); }, rover_keys}}};
    return displays.at(static_cast<std::size_t>(kind));
}

}  // namespace eyepoint
