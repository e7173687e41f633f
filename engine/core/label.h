#pragma once

#include <cstdint>

namespace eyepoint {

// What a pixel shows. These numbers are written to label pictures.
enum class Label : std::uint8_t {
    sky,
    terrain,
    tree,
    rock,
    cloud,
    vehicle,
    structure,
    light,
    water,
    road,
    wire
};

}  // namespace eyepoint
