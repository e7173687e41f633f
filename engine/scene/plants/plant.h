// The low things that cover the ground near the eye, as a frame shows them.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "core/math.h"

namespace eyepoint {

// In the order of drawing: the soft edges of each blend over those before.
enum class PlantKind {
    litter,
    log,
    stump,
    branch,
    bilberry,
    bramble,
    fern,
    spruce_sapling,
    leafy_sapling,
    blades,  // a tuft of single blades
    tuft,    // a card that turns to the eye, painted with many
    flower,  // likewise
};
inline constexpr int plant_kinds = 12;

[[nodiscard]] constexpr bool is_grass(PlantKind kind) { return kind >= PlantKind::blades; }
[[nodiscard]] constexpr bool is_card(PlantKind kind) { return kind >= PlantKind::tuft; }
[[nodiscard]] constexpr bool is_fallen(PlantKind kind) { return kind <= PlantKind::branch; }

// As shaders/plant.vert reads it, in five texels.
struct DrawnPlant {
    vec3 root_m;  // from the eye
    float size;
    float turn_rad;
    float map;      // added to its shape's own
    float flutter;  // how far each blade shakes, on the scale of `lean`
    float girth;    // scales all but its length along x
    vec2 lean;      // where the top of grass would stand, as a share of its height
    vec2 slope;
    vec3 tint;
    float far_sunlight;  // at its top; or if it has fallen, at the end toward which x grows
    vec4 paint;          // the ground's, with the sunlight at its foot or its other end
};

struct PlantList {
    std::array<std::vector<DrawnPlant>, plant_kinds> kinds;  // each from far to near

    [[nodiscard]] const std::vector<DrawnPlant>& of(PlantKind kind) const {
        return kinds.at(static_cast<std::size_t>(kind));
    }
    [[nodiscard]] bool empty() const { return std::ranges::all_of(kinds, &std::vector<DrawnPlant>::empty); }
};

}  // namespace eyepoint
