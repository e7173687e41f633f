#include "scene/ground/ground_materials.h"

#include "scene/ground/material_painter.h"

namespace eyepoint {

GroundMaterials materials_of(const World& world, const Tile& tile, const SunwardHeights& heights_m) {
    return (world.body() == Body::earth ? earth_materials : moon_materials)(world, tile, heights_m);
}

}  // namespace eyepoint
