// A map's buildings as pages of the object database, at four levels of detail.
//
// Near the eye each is a solid of its own, and queries always meet those. Farther off a block of them is one
// mesh, then a whole page is one mesh of boxes, and then of only the larger boxes. So a town takes few draw
// calls. The last two are pages of their own, so that a far town takes little memory.
#pragma once

#include "scene/objects/objects.h"
#include "scene/places/building_mesh.h"

namespace eyepoint {

[[nodiscard]] constexpr double town_page_m(BuildingDetail detail) {
    return detail == BuildingDetail::near ? 256.0 : 1024.0;
}
[[nodiscard]] constexpr double town_range_m(BuildingDetail detail) {
    return detail == BuildingDetail::near ? 1100.0 : 6000.0;
}
// A building that reaches farther than this from its middle, or stands higher, is no part of any page.
inline constexpr double largest_paged_building_m = 70.0;

[[nodiscard]] Parts town_page(const Geography& geography, const Terrain& terrain, const Area& area,
                              BuildingDetail detail);

// Those that are too large for pages.
void add_large_buildings(const Geography& geography, const Terrain& terrain, Parts& parts);

}  // namespace eyepoint
