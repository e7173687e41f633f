// What the window shows for each kind of vehicle.
#pragma once

#include "sim/simulator.h"

namespace eyepoint {

using KeyHelp = std::vector<std::pair<const char*, const char*>>;

struct VehicleDisplay {
    void (*draw_instruments)(const Vehicle& vehicle, const VehicleStart& start);
    KeyHelp (*keys)(Assist assist);
};

[[nodiscard]] const VehicleDisplay& display_of(VehicleKind kind);

}  // namespace eyepoint
