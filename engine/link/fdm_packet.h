// FlightGear's native-fdm, versions 24 and 25.
#pragma once

#include "core/frames.h"
#include "core/place.h"
#include "link/bytes.h"

namespace eyepoint {

struct FdmState {
    LatLon point;
    double altitude_m;
    double above_ground_m;
    Attitude attitude;   // from true north
    dvec3 velocity_m_s;  // east, north and up
    bool weight_on_wheels = false;

    // A sender that does not work out the height above the ground leaves it at 0.
    [[nodiscard]] bool tells_of_ground() const { return above_ground_m != 0.0 || weight_on_wheels; }
};

// Throws BadDatagram.
[[nodiscard]] FdmState parse_fdm(std::span<const std::uint8_t> datagram);

}  // namespace eyepoint
