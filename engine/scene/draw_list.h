// All that one frame shows: culled, with levels of detail chosen, and in order. Positions are from the eye,
// along the world's axes, with curvature applied.
#pragma once

#include "core/features.h"
#include "scene/daylight.h"
#include "scene/ground.h"
#include "texture/ground_maps.h"

namespace eyepoint {

struct DrawnTree {
    vec3 foot_m;
    float distance_m;
    float height_m;
    int pattern;
    float turn_rad;
    vec3 tint;
    float sunlit;
    float opacity;
    bool listed;             // by the scene, as against one of a wood
    float fin_share;         // 1 for six fins, 0 for one face toward the eye
    vec2 shown{0.0f, 1.0f};  // the part of its height that other trees do not hide
};

struct DrawnSolid {
    std::shared_ptr<const Model> model;
    bool coarse;
    vec3 position_m;
    float scale;
    glm::quat rotation;
    float brightness;
    float sunlit;

    [[nodiscard]] const Mesh& mesh() const { return coarse ? model->coarse : model->fine; }
};

struct DrawnQuadric {
    Quadric shape;
    vec3 centre_m;
    float sunlit;
    float opacity;
};

struct ObjectList {
    std::vector<DrawnTree> trees;        // from near to far
    std::vector<DrawnSolid> solids;      // from near to far
    std::vector<DrawnQuadric> quadrics;  // from far to near

    [[nodiscard]] std::size_t size() const { return trees.size() + solids.size() + quadrics.size(); }
};

struct DrawList {
    View view;
    Settings settings;
    Body body = Body::earth;
    Curvature curvature;
    Surface surface = Surface::grass;
    double visibility_m = infinity;
    Daylight light;
    GroundList ground;
    ObjectList objects;
    std::vector<DrawnSolid> vehicle;  // never culled, since its shadow may be in view
    Sphere vehicle_bound;
    dvec2 vehicle_shadow_m{
        0.0};  // how far down the sun's rays that sphere first meets the ground, and is last above it
    double ground_ms = 0.0;
    double traverse_ms = 0.0;
};

}  // namespace eyepoint
