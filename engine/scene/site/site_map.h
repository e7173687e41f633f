// Maps of a site: its height and slope, and how much of the time the sun or the Earth is in sight.
#pragma once

#include <functional>

#include "terrain/terrain.h"

namespace eyepoint {

enum class MapLayer { height, slope, sunlit, earth_visible };
inline constexpr std::array<std::string_view, 4> map_layer_names{"height", "slope", "sunlit",
                                                                 "earth_visible"};

inline constexpr int most_map_pixels = 4096;  // along a side

// Where the sun or the Earth stands at one instant, as seen from the scene's origin.
struct SkyDisc {
    Sun centre;
    double radius_deg = sun_radius_deg;

    [[nodiscard]] static SkyDisc along(const dvec3& direction, double radius_rad) {
        return {Sun::along(direction), glm::degrees(radius_rad)};
    }
};

struct SiteMapRequest {
    MapLayer layer = MapLayer::height;
    Place centre{0.0};
    double step_m = 1.0;
    int pixels = 1;  // along each side
    double mast_m = 0.0;
    Curvature curvature;
    std::vector<SkyDisc> discs;  // in order of time; at least one, for a layer that looks at the sky
    double every_h = 0.0;        // between them
    std::function<void(double)> on_progress;  // from 0 to 1

    [[nodiscard]] Area area() const { return Area::around(centre, 0.5 * step_m * pixels); }
    [[nodiscard]] bool looks_at_sky() const {
        return layer == MapLayer::sunlit || layer == MapLayer::earth_visible;
    }
};

// Each is sampled at its pixels' centres, with the northmost row first.
struct SiteMap {
    Image<float> values;         // metres, degrees, or the mean share of the disc that shows
    Image<float> longest_gap_h;  // in which less than half of it shows; empty for the other layers
};

[[nodiscard]] SiteMap map_site(const Terrain& terrain, const SiteMapRequest& request);

}  // namespace eyepoint
