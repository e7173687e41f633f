#include "app/window/instruments/vehicle_display.h"

#include "app/window/instruments/flight_instruments.h"
#include "app/window/instruments/rover_instruments.h"

namespace eyepoint {
namespace {

KeyHelp helicopter_keys(Assist assist) {
    if (assist != Assist::position)
        return {{{Action::up, Action::down}, "collective up, down"},
                {{Action::forward, Action::back}, "cyclic forward, aft"},
                {{Action::slide_left, Action::slide_right}, "cyclic left, right"},
                {{Action::left, Action::right}, "pedals"},
                {{Action::trim_here}, "trim here"}};
    return {{{Action::up}, "take off, climb"},
            {{Action::down}, "descend, land"},
            {{Action::forward, Action::back}, "forward, back"},
            {{Action::left, Action::right}, "turn"},
            {{Action::slide_left, Action::slide_right}, "slide sideways"},
            {{}, "let go to hover"},
            {{Action::trim_here}, "trim: keep this speed"},
            {{Action::lights}, "landing light"}};
}

KeyHelp rover_keys(Assist /*assist*/) {
    return {{{Action::forward, Action::back}, "drive, reverse"},
            {{Action::left, Action::right}, "steer"},
            {{Action::up}, "brake"},
            {{Action::lights}, "headlights"}};
}

}  // namespace

const VehicleDisplay& display_of(VehicleKind kind) {
    // In the order of VehicleKind.
    static const std::array<VehicleDisplay, vehicle_names.size()> displays{
        {{[](const Vehicle& vehicle, const VehicleStart& start, Units units) {
              draw_flight_instruments(vehicle, start.helicopter, units);
          },
          helicopter_keys},
         {[](const Vehicle& vehicle, const VehicleStart&, Units) { draw_rover_instruments(vehicle); },
          rover_keys}}};
    return displays.at(static_cast<std::size_t>(kind));
}

}  // namespace eyepoint
