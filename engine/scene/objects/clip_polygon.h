// Sutherland and Hodgman's clipping, by one plane.
#pragma once

#include "core/math.h"

namespace eyepoint {

// Calls keep(corner) for each corner of the part of a convex polygon where room(point) is not negative.
template <class Corners, class Room, class Keep>
void clip_polygon(const Corners& corners, const Room& room, const Keep& keep) {
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const auto from = corners[i];
        const auto to = corners[(i + 1) % corners.size()];
        const auto from_room = room(from);
        const auto to_room = room(to);
        if (from_room >= 0) keep(from);
        if (std::min(from_room, to_room) < 0 && std::max(from_room, to_room) > 0)
            keep(glm::mix(from, to, static_cast<decltype(from.x)>(from_room / (from_room - to_room))));
    }
}

}  // namespace eyepoint
