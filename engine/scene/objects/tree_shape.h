// A pattern of tree as queries meet it. Lengths are in the tree's heights, from its foot.
#pragma once

#include "scene/objects/shapes.h"

namespace eyepoint {

struct TreeCollider {
    // A binary tree of spheres round its boughs and sprays: each is followed by the two halves that it holds.
    std::vector<Sphere> nested;
    std::shared_ptr<const Model> trunk;

    [[nodiscard]] static TreeCollider of(const Species& species, const TreePattern& pattern);
};

// A grown tree as it is drawn from near by, in still air.
struct TreeMesh {
    std::shared_ptr<const Model> wood;
    std::shared_ptr<const Model> leaves;

    [[nodiscard]] static TreeMesh of(const GrownTree& tree, const TreeParts& parts);
};

// Sets any of these models where a tree stands.
[[nodiscard]] inline Solid part_of_tree(const Tree& tree, std::shared_ptr<const Model> model) {
    return {std::move(model), {tree.foot_m, glm::angleAxis(double{tree.turn_rad}, up_axis), tree.height_m}};
}

}  // namespace eyepoint
