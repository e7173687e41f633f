// The repeating map that gives the ground its detail, and how it is laid.
#pragma once

#include "scene/world/world.h"
#include "texture/ground_maps.h"

namespace eyepoint {

// A built-in map is laid twice. The coarse copy is turned, by the angle of a 3-4-5 triangle, so that the two
// never line up.
struct GroundDetail {
    std::shared_ptr<const CellMap> map;
    glm::dmat2 fine;  // from a place, to repeats of the map
    glm::dmat2 coarse;
    bool own = false;  // the scene's own picture, which is laid once

    [[nodiscard]] static GroundDetail of(const WorldPlan& plan) {
        if (const dvec2 size_m = plan.ground.map_size_m; plan.ground.map)
            return {plan.ground.map, {1.0 / size_m.x, 0.0, 0.0, 1.0 / size_m.y}, glm::dmat2{1.0}, true};
        const bool earth = plan.body == Body::earth;
        const dvec2 repeat_m = earth ? dvec2{4.3, 47.0} : dvec2{3.1, 27.0};
        return {ground_detail(earth          ? Surface::land
                              : plan.craters ? Surface::cratered_dust
                                             : Surface::dust),
                glm::dmat2{1.0 / repeat_m[0]}, glm::dmat2{0.8, 0.6, -0.6, 0.8} / repeat_m[1]};
    }
};

// The colour of a scene's own map from far off, where white is 1. The ground is painted with this, and the
// map's cells then scale it.
[[nodiscard]] inline vec3 distant_colour(const CellMap& map) {
    return square(vec3{map.mean()} / 255.0f) + 0.002f;
}

}  // namespace eyepoint
