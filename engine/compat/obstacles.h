// The solid things of the world that are near a vehicle. ContactCache has taken its place.
#pragma once

#include "scene/query/contact_cache.h"
#include "vehicles/contact.h"

namespace eyepoint {

class Obstacles {
public:
    // The world must outlive it. What is within reach of the start is passed through, as it may be in the
    // way.
    Obstacles(const World& world, const dvec3& start_m, double reach_m)
        : query_{world}, cache_{start_m, reach_m} {}

    // Holds all that is within reach of this point.
    void move_to(const dvec3& middle_m) { cache_.move_to(query_, Pose{middle_m}, step_s); }
    // The deepest.
    [[nodiscard]] Touch touch(const Roller& roller) const { return cache_.touch(roller); }

private:
    WorldQuery query_;
    ContactCache cache_;
};

}  // namespace eyepoint
