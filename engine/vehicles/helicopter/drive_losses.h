// Where the power goes that momentum theory does not account for.
//
// Heffley and Mnich add one figure for it at every speed. But most of it is the induced power that uneven
// inflow and the blades' tips add, which falls away with speed as all induced power does. Their figure is
// kept for a hover at sea level, and is shared out here by the usual factors of the textbooks.
#pragma once

#include "vehicles/helicopter/helicopter_spec.h"

namespace eyepoint {

struct DriveLosses {
    double induced_factor;  // on the main rotor's ideal induced power
    double gear_share;      // of the power that the rotors take
    double accessories_w;   // pumps, generators and fans, at the rated speed

    [[nodiscard]] static DriveLosses of(const HelicopterSpec& spec);

    // `failure` is the share of the engines that is lost, and their own accessories go with them.
    [[nodiscard]] double power_w(double rotors_w, double rotor_share = 1.0, double failure = 0.0) const {
        return gear_share * std::abs(rotors_w) + accessories_w * rotor_share * (1.0 - 0.3 * failure);
    }
};

}  // namespace eyepoint
