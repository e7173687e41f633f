// The rotors as the eye sees them: blades while they turn slowly, a blur at speed, and stumps after a strike.
#pragma once

#include "vehicles/helicopter/helicopter_figure.h"

namespace eyepoint {

void add_rotors(Parts& parts, const HelicopterStance& stance);

// A length of broken blade, about its middle.
[[nodiscard]] const std::shared_ptr<const Model>& blade_fragment();

}  // namespace eyepoint
