#include "core/frames.h"

namespace eyepoint {

glm::dquat to_rotation(const Attitude& attitude) {
    return glm::angleAxis(-glm::radians(attitude.heading_deg), up_axis) *
           glm::angleAxis(glm::radians(attitude.pitch_deg), right_axis) *
           glm::angleAxis(glm::radians(attitude.roll_deg), forward_axis);
}

Attitude to_attitude(const glm::dquat& rotation) {
    const dvec3 right = rotation * right_axis;
    const dvec3 forward = rotation * forward_axis;
    const dvec3 up = rotation * up_axis;
    const double level = std::hypot(forward.x, forward.y);
    // Straight up or down, heading and roll are one turn; call it all heading.
    const bool vertical = level < 1e-9;
    const double heading = vertical ? std::atan2(-right.y, right.x) : std::atan2(forward.x, forward.y);
    return {.heading_deg = std::fmod(glm::degrees(heading) + 360.0, 360.0),
            .pitch_deg = glm::degrees(std::atan2(forward.z, level)),
            .roll_deg = vertical ? 0.0 : glm::degrees(std::atan2(-right.z, up.z))};
}

}  // namespace eyepoint
