// Puts a scene that has no origin of its own under a CIGI host.
#pragma once

#include <functional>

#include "core/place.h"
#include "link/cigi_packets.h"

namespace eyepoint::cigi {

class Anchor {
public:
    // It must centre the map on that point.
    using MoveOrigin = std::function<void(LatLon)>;

    // For a scene with an origin, which never moves.
    Anchor() = default;
    // `ground_m` is the scene's height at its origin.
    Anchor(MoveOrigin move_origin, double ground_m)
        : move_origin_{std::move(move_origin)}, ground_m_{ground_m} {}

    // Before they are obeyed.
    void look_at(std::span<const HostPacket> packets);
    // The next position is a first one again.
    void release() { state_ = State::free; }

    // From the host's altitudes to the scene's heights.
    [[nodiscard]] double lift_m() const { return lift_m_; }

private:
    enum class State { free, at_zero, placed };

    MoveOrigin move_origin_;
    double ground_m_ = 0.0;
    State state_ = State::free;
    double lift_m_ = 0.0;
};

}  // namespace eyepoint::cigi
