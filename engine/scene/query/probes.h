// The shapes that the world is asked about, and its answers.
#pragma once

#include <string_view>

#include "core/frames.h"
#include "core/label.h"
#include "scene/objects/object_id.h"

namespace eyepoint {

struct Ray {
    dvec3 from_m;
    dvec3 direction;  // of unit length, in the level frame at its start
    double nearest_m = 0.0;
    double farthest_m = infinity;
    float least_opacity = 0.5f;  // of what stops it
    float spread_rad = 0.001f;   // patterns and faces' maps are averaged over a beam this wide
};

struct RayHit {
    double distance_m = infinity;
    dvec3 position_m{0.0};
    dvec3 normal = up_axis;
    vec3 albedo{0.2f};
    Label label = Label::sky;
    ObjectId object = ObjectId::none;
};

// All that is within `rounding_m` of a core, which is a point, a disc or a box.
struct Probe {
    dvec3 centre_m;
    dvec3 axis = up_axis;  // of the disc; a box's own up
    double radius_m = 0.0;
    double rounding_m = 0.0;
    dvec3 half_size_m{0.0};     // of a box, which then takes the disc's place
    dvec3 across = right_axis;  // a box's own right

    [[nodiscard]] static Probe ball(const dvec3& centre_m, double radius_m) {
        return {.centre_m = centre_m, .rounding_m = radius_m};
    }
    [[nodiscard]] static Probe box(const Pose& pose, const dvec3& size_m) {
        return {pose.position_m, pose.rotation * up_axis, 0.0, 0.0, 0.5 * size_m, pose.rotation * right_axis};
    }

    [[nodiscard]] bool is_box() const { return half_size_m.x + half_size_m.y + half_size_m.z > 0.0; }
    [[nodiscard]] glm::dmat3 box_axes() const { return {across, glm::cross(axis, across), axis}; }
    [[nodiscard]] double core_reach_m() const { return is_box() ? glm::length(half_size_m) : radius_m; }
    [[nodiscard]] double reach_m() const { return core_reach_m() + rounding_m; }

    // These two are points of the core.
    [[nodiscard]] dvec3 nearest_to(const dvec3& point_m) const {
        const dvec3 offset_m = point_m - centre_m;
        if (is_box())
            return centre_m + box_axes() * glm::clamp(offset_m * box_axes(), -half_size_m, half_size_m);
        const dvec3 across_m = offset_m - axis * glm::dot(offset_m, axis);
        return centre_m + across_m * std::min(radius_m / (glm::length(across_m) + 1e-12), 1.0);
    }
    [[nodiscard]] dvec3 farthest_along(const dvec3& direction) const {
        return nearest_to(centre_m + 1e4 * core_reach_m() * direction);
    }

    [[nodiscard]] double distance_m(const dvec3& point_m) const {
        return glm::distance(nearest_to(point_m), point_m) - rounding_m;
    }
};

struct Nearest {
    double distance_m = infinity;
    Label label = Label::sky;
    std::string_view name;  // as in "birch" or "structure"
    ObjectId object = ObjectId::none;
};

// A cylinder, or with no axle a ball.
struct Roller {
    dvec3 centre_m;
    double radius_m;
    dvec3 axle{0.0};  // of unit length
    double half_width_m = 0.0;
};

// All that is within a radius of a line segment.
struct Capsule {
    dvec3 from_m;
    dvec3 to_m;
    double radius_m;

    [[nodiscard]] Capsule placed(const Pose& pose) const {
        return {pose.apply(from_m), pose.apply(to_m), radius_m};
    }
    [[nodiscard]] double distance_m(const dvec3& point_m) const {
        const dvec3 run_m = to_m - from_m;
        const double share = nearest_share(run_m, point_m - from_m);
        return glm::distance(from_m + share * run_m, point_m) - radius_m;
    }
};

// How far a shape reaches into something, and the way out. Vectors are in the world's axes.
struct Touch {
    double depth_m = 0.0;
    dvec3 normal = up_axis;
    dvec3 velocity_m_s{0.0};  // of what it touches, as are the rest
    Label label = Label::terrain;
    ObjectId object = ObjectId::none;
};

}  // namespace eyepoint
