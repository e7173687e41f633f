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
};

// Throws BadDatagram.
[[nodiscard]] FdmState parse_fdm(std::span<const std::uint8_t> datagram);

}  // namespace eyepoint
