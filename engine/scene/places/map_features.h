// What a map says of a place, in the scene's metres. io/maps makes it from OpenStreetMap's tags.
#pragma once

#include <string>

#include "scene/places/outline.h"

namespace eyepoint {

// clang-format off
enum class LandUse {
    wood, farmland, meadow, park, orchard, vineyard, scrub, heath, marsh, rock, sand, ice, homes, works, paved, pitch, pool
};
// clang-format on

struct LandArea {
    Polygon polygon;
    LandUse use = LandUse::meadow;
    std::optional<float> conifers;  // their share of a wood
};

// Whatever is drawn along a line on the ground, from the least to the greatest.
enum class WayKind { stream, path, track, railway, street, road, motorway, taxiway };

struct Way {
    Line line;
    WayKind kind = WayKind::street;
    double width_m = 5.0;
    int lanes = 2;
    bool bridge = false;
};

struct River {
    Line line;  // downstream
    double width_m = 12.0;
};

struct WaterArea {
    Polygon polygon;
    bool flows = false;  // it then takes its level from the river in it
};

enum class RoofShape { flat, gabled, hipped, pyramidal, skillion };
enum class BuildingUse { unknown, house, flats, shed, hall, church, canopy };

struct Building {
    Polygon footprint;
    BuildingUse use = BuildingUse::unknown;
    std::optional<double> height_m;  // to its top, from its lowest ground
    std::optional<double> storeys;   // under its roof
    std::optional<RoofShape> roof;
    std::optional<vec3> wall_albedo;
    std::optional<vec3> roof_albedo;
};

struct PowerLine {
    Line supports;
    bool on_pylons = true;  // or else on poles
};

enum class MastKind { lattice, chimney, wind_turbine };

struct Mast {
    Place place;
    MastKind kind = MastKind::lattice;
    double height_m = 30.0;  // to a turbine's hub
};

struct PlaceName {
    Place place;
    std::string name;
    int rank = 0;  // a city's is the highest
};

// Cuts a polygon into convex pieces, each anticlockwise. It gives none if it cannot. Any thread may call it.
using Triangulator = std::function<std::vector<Line>(const Polygon&)>;

struct MapFeatures {
    std::vector<LandArea> land;
    std::vector<Way> ways;
    std::vector<River> rivers;
    std::vector<WaterArea> water;
    std::vector<Line> coasts;  // with the sea on the right
    std::vector<Building> buildings;
    std::vector<PowerLine> power_lines;
    std::vector<Mast> masts;
    std::vector<Place> trees;
    std::vector<Way> runways;
    std::vector<Place> helipads;
    std::vector<PlaceName> names;
};

}  // namespace eyepoint
