// The repeating map that gives the ground its detail, and how it is laid.
#pragma once

#include "scene/world/world.h"
#include "texture/regolith_map.h"

namespace eyepoint {

// A built-in map is laid twice. On the Earth the coarse copy is turned, by the angle of a 3-4-5 triangle, so
// that the two never line up. The Moon's holds shadows, which must all point one way.
struct GroundDetail {
    std::shared_ptr<const CellMap> map;
    glm::dmat2 fine;  // from a place, to repeats of the map
    glm::dmat2 coarse;
    bool own = false;  // the scene's own picture, which is laid once

    [[nodiscard]] static GroundDetail of(const WorldPlan& plan) {
        if (const dvec2 size_m = plan.ground.map_size_m; plan.ground.map)
            return {plan.ground.map, {1.0 / size_m.x, 0.0, 0.0, 1.0 / size_m.y}, glm::dmat2{1.0}, true};
        if (plan.body == Body::earth)
            return {ground_detail(Surface::land), glm::dmat2{1.0 / 4.3},
                    glm::dmat2{0.8, 0.6, -0.6, 0.8} / 47.0};
        return {ground_detail(soil_of(plan)), glm::dmat2{1.0 / 3.1}, glm::dmat2{1.0 / 27.0}};
    }

    // On the Moon, the map then holds the shadows of its own stones.
    void cast_shadows(const WorldPlan& plan, const dvec3& sun_direction) {
        if (plan.body == Body::moon && !own) map = shadowed_regolith(soil_of(plan), sun_direction);
    }

    [[nodiscard]] static Surface soil_of(const WorldPlan& plan) {
        return plan.craters ? Surface::cratered_dust : Surface::dust;
    }
};

// The colour of a scene's own map from far off, where white is 1. The ground is painted with this, and the
// map's cells then scale it.
[[nodiscard]] inline vec3 distant_colour(const CellMap& map) {
    return square(vec3{map.mean()} / 255.0f) + 0.002f;
}

}  // namespace eyepoint
