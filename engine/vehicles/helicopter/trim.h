// The controls and attitude at which a helicopter flies straight and level, with no sideslip.
#pragma once

#include "vehicles/helicopter/aerodynamics.h"

namespace eyepoint {

struct Trim {
    BladePitch pitch;
    Attitude attitude;
    Aerodynamics aerodynamics;
    double power_w = 0.0;
    bool solved = false;
};

// Northward; a negative speed is rearward. It may need more power or travel than there is.
[[nodiscard]] Trim trim_for(const HelicopterSpec& spec, double speed_m_s, const Airflow& flow = {});

}  // namespace eyepoint
