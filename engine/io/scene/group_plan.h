// A scene's [[group]] and [[instance]] tables, with their references followed and their sizes counted.
// Nothing is multiplied out here, so a cycle or an explosion of instances is refused before it costs
// anything.
#pragma once

#include <map>

#include "io/scene/scene_parts.h"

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
    double parts = 0.0;  // objects and groups, with its instances multiplied out
};

// The root's table must outlive it.
struct GroupPlans {
    std::vector<GroupPlan> groups;        // as the file lists them
    std::vector<std::size_t> order;       // each comes after all that it uses
    std::vector<InstancePlan> instances;  // of the scene itself
    std::size_t listed = 0;               // the rest are the Moon's built-in culture
    double placed_parts = 0.0;
    std::map<std::string, std::size_t> index_of;  // by name in lower case

    // The group that a key names.
    [[nodiscard]] std::size_t find(const Section& section, std::string_view key) const;
};

[[nodiscard]] GroupPlans plan_groups(const Section& root, Body body);

}  // namespace eyepoint
