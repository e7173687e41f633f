// From a footprint, and whatever else a map says, to walls and a roof that stand on the ground.
#pragma once

#include "scene/places/facades.h"
#include "scene/places/geography.h"

namespace eyepoint {

// What the map leaves out is guessed from a building's size and its neighbours, the same way each time.
struct BuildingLooks {
    Facade facade = Facade::house;
    bool windows = true;
    RoofShape roof = RoofShape::flat;
    double wall_m = 6.0;
    double roof_m = 0.0;
    vec3 wall_albedo{0.3f};
    vec3 roof_albedo{0.1f};

    [[nodiscard]] static BuildingLooks of(const Building& building, const Geography& geography);
};

struct BuildingMeshes {
    dvec3 origin_m{0.0};
    Facade facade = Facade::house;
    bool convex = false;
    double radius_m = 0.0;  // that holds it, at either detail
    Mesh whole;             // mostly empty from afar
    Mesh simpler;
};

enum class BuildingDetail { near, far };

// `ground` must reach under it.
[[nodiscard]] BuildingMeshes building_meshes(const Building& building, const Geography& geography,
                                             const HeightPatch& ground, BuildingDetail detail);

}  // namespace eyepoint
