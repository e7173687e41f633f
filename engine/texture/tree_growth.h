// Grows a tree in three dimensions, one unit high, for the painter to take pictures of.
#pragma once

#include <array>
#include <vector>

#include "core/random.h"

namespace eyepoint {

enum class Species { conifer, broadleaf, birch, bush };
inline constexpr std::array<std::string_view, 4> species_names{"conifer", "broadleaf", "birch", "bush"};

// A tapered rod with round ends: a length of wood, a leaf or a spray of needles.
struct Stroke {
    vec3 from;
    vec3 to;
    float from_radius;
    float to_radius;
    vec3 albedo;
};

[[nodiscard]] std::vector<Stroke> grow_tree(Species species, Seed seed);

}  // namespace eyepoint
