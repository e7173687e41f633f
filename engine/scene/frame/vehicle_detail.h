// Levels of detail for distant vehicles, whose models have only one. They are made by vertex clustering: the
// vertices in each cube of a grid move to their mean, and the triangles that collapse are dropped.
#pragma once

#include <map>

#include "scene/cull/object_list.h"

namespace eyepoint {

[[nodiscard]] Mesh clustered_mesh(const Mesh& mesh, float cube_m);

// Keeps the levels from frame to frame, which changes no result.
class VehicleDetail {
public:
    // Gives the part a simpler mesh, by cubes no wider than `pixel_m`, if that is worth it. What the part
    // then points to is added to `sources`.
    void simplify(DrawnSolid& part, double pixel_m, std::vector<SharedNode>& sources);
    void forget_unused();

private:
    struct Level {
        std::weak_ptr<const Model> original;  // once it is gone, another may take the same address
        SharedNode node;                      // of one solid
    };

    // By model, brightness, and the cube's power of two.
    std::map<std::tuple<const Model*, float, int>, Level> levels_;
};

}  // namespace eyepoint
