#pragma once

#include <string>

#include "vehicles/vehicle.h"

namespace eyepoint {

// What an instructor says. It names the control to move, so that a window can add the key for that.
struct Prompt {
    std::string text;
    double Controls::*control = nullptr;
    int way = 1;  // -1 is down, back or left
};

}  // namespace eyepoint
