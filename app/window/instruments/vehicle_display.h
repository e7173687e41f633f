// What the window shows for each kind of vehicle.
#pragma once

#include "sim/simulator.h"
#include "vehicles/actions.h"

namespace eyepoint {

using KeyHelp = std::vector<std::pair<std::vector<Action>, const char*>>;

struct VehicleDisplay {
    void (*draw_instruments)(const Vehicle& vehicle, const VehicleStart& start, Units units);
    KeyHelp (*keys)(Assist assist);
};

[[nodiscard]] const VehicleDisplay& display_of(VehicleKind kind);

}  // namespace eyepoint
