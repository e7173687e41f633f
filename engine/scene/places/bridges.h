// The deck, parapets and piers of a map's bridge.
#pragma once

#include "scene/objects/objects.h"
#include "scene/places/map_features.h"
#include "terrain/terrain.h"

namespace eyepoint {

// Of a way's own surface, on a bridge or on the ground.
[[nodiscard]] vec3 albedo_of(WayKind kind);

void add_bridge(const Way& way, const Terrain& terrain, Parts& parts);

}  // namespace eyepoint
