// Grows a tree in three dimensions, one unit high: a trunk, limbs that fork into branches, and sprays of
// leaves. It is drawn as it is from near by, and painted into maps for farther off.
#pragma once

#include "texture/species.h"

namespace eyepoint {

// How the rest of the crown shades a point.
struct Exposure {
    float shade = 1.0f;  // multiplies its colour
    vec3 open{0.0f};     // the way that light reaches it best; shorter where it has no best way
};

struct Knot {
    vec3 at;
    float radius;
    vec3 side{0.0f};  // square to the wood, and turning as little as it can from knot to knot
    vec3 other_side{0.0f};
    float bark_place = 0.0f;  // up the bark's map
    Exposure exposure;
};

using Bough = std::vector<Knot>;

// A flat face that shows a leafy twig.
struct Spray {
    vec3 root;
    vec3 along;   // to its tip
    vec3 across;  // to its edge
    vec3 tint;
    Exposure at_root;
    Exposure at_tip;

    [[nodiscard]] vec3 middle() const { return root + 0.5f * along; }
};

struct GrownTree {
    std::vector<Bough> boughs;
    std::vector<Spray> sprays;
};

// Its leaves reach as far from the trunk as the species' crown radius.
[[nodiscard]] GrownTree grow_tree(const Species& species, Seed seed);

}  // namespace eyepoint
