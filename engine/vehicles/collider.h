// How any vehicle meets objects and other vehicles. Its wheels have springs of their own; this gives it a
// hard shell, which nothing passes through at any speed, and a bumper. See docs/vehicles.md.
#pragma once

#include "scene/query/contact_cache.h"
#include "vehicles/vehicle.h"

namespace eyepoint {

struct Impact {
    Strike strike;
    std::string_view name;             // as in "birch" or "vehicle"
    std::string_view crushed_against;  // the name of what left no room behind; mostly empty

    // The cause of a crash, or nothing if the vehicle had room to give way.
    [[nodiscard]] std::string crush() const;
};

[[nodiscard]] inline Strike strike_of(const Touch& touch, const dvec3& velocity_m_s) {
    return {touch.label, static_cast<std::uint32_t>(touch.object),
            std::max(glm::dot(touch.velocity_m_s - velocity_m_s, touch.normal), 0.0)};
}

// The world as a vehicle finds it. The conditions must outlive the query.
[[nodiscard]] inline WorldQuery query_of(const World& world, const Conditions& conditions,
                                         double own_time_s) {
    return WorldQuery{world, LiveState{conditions.live_objects[0].get(), conditions.live_objects[1].get(),
                                       conditions.vehicles, conditions.time_s.value_or(own_time_s)}};
}

// Adds the push of the other vehicles' bumpers on this one's. Returns the hardest meeting.
std::optional<Impact> add_bumps(const Bumper& own, const RigidBody& body, std::span<const Figure> others,
                                Loads& loads);

// Takes again the step that led from `before` to `body`, if the shell would have passed into something.
// Returns the hardest meeting. A moving object that leaves it no room crushes it, and goes on through it, so
// that the wreck is not forced through what is behind. `bottomed_out` says that the ground can give no more.
std::optional<Impact> stop_shell(ContactCache& near, const Inertia& inertia, const Pose& before,
                                 RigidBody& body, bool bottomed_out);

}  // namespace eyepoint
