// World axes are east, north, up. A body's axes are right, forward, up, so the two agree at heading 0.
#pragma once

#include <glm/gtc/quaternion.hpp>

#include "core/place.h"

namespace eyepoint {

// Heading runs clockwise from north; pitch is positive nose up, roll right side down.
struct Attitude {
    double heading_deg = 0.0;
    double pitch_deg = 0.0;
    double roll_deg = 0.0;
};

inline constexpr dvec3 right_axis{1.0, 0.0, 0.0};
inline constexpr dvec3 forward_axis{0.0, 1.0, 0.0};
inline constexpr dvec3 up_axis{0.0, 0.0, 1.0};

[[nodiscard]] glm::dquat to_rotation(const Attitude& attitude);
[[nodiscard]] Attitude to_attitude(const glm::dquat& rotation);

// Where a body stands in its parent's frame.
struct Pose {
    dvec3 position_m{0.0};
    glm::dquat rotation{1.0, 0.0, 0.0, 0.0};

    [[nodiscard]] dvec3 apply(const dvec3& local_m) const { return position_m + rotation * local_m; }
    [[nodiscard]] Pose apply(const Pose& local) const {
        return {apply(local.position_m), rotation * local.rotation};
    }
};

}  // namespace eyepoint
