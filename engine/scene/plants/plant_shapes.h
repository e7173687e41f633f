// The triangles of each kind of plant, at a size of 1, with its root at the origin.
#pragma once

#include <vector>

#include "scene/plants/plant.h"

namespace eyepoint {

struct PlantVertex {
    vec3 stem_m;
    vec3 aside_m;  // from the stem; distant blades are made wider by this alone
    vec3 normal;
    vec3 map_point;  // the last is a PlantMap
    vec4 colour;  // scales the map's albedo; then a phase, in turns, that each blade or frond has for itself
};

struct PlantShape {
    std::vector<PlantVertex> vertices;
    std::vector<std::uint32_t> indices;
    std::size_t decal_indices = 0;  // the first so many lie flat on the ground, and hide nothing
    float height_m = 1.0f;
    float suppleness = 0.0f;    // how far it leans, against grass
    float translucency = 0.0f;  // the light that comes through, against what it reflects

    [[nodiscard]] static PlantShape of(PlantKind kind);
};

inline constexpr float log_length_m = 4.0f;  // it lies along x

}  // namespace eyepoint
