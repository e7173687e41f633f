// A scene's [[group]] and [[instance]] tables, with their references followed and their sizes counted.
// Nothing is multiplied out here, so a cycle or an explosion of instances is refused before it costs
// anything.
#pragma once

#include "io/scene_parts.h"

namespace eyepoint {

inline constexpr std::size_t deepest_nesting = 32;

struct InstancePlan {
    Section section;
    std::size_t group;
    ivec2 copies;
    double scale;
};

struct GroupPlan {
    Section section;
    std::string name;
    std::vector<InstancePlan> instances;
    std::optional<std::size_t> simpler;
};

// The root's table must outlive it.
struct GroupPlans {
    std::vector<GroupPlan> groups;        // as the file lists them
    std::vector<std::size_t> order;       // each comes after all that it uses
    std::vector<InstancePlan> instances;  // of the scene itself
};

[[nodiscard]] GroupPlans plan_groups(const Section& root);

}  // namespace eyepoint
