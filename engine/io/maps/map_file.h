// Reads a vector map through GDAL's OGR: OpenStreetMap's XML or PBF, GeoJSON, Shapefile or GeoPackage.
#pragma once

#include <filesystem>

#include "io/maps/map_tags.h"

namespace eyepoint {

struct MapRequest {
    std::filesystem::path path;
    std::optional<LatLon> centre;  // only what is within reach of it is kept
    double reach_m = 20'000.0;
    Tags tags;                                // that each feature has, unless it says otherwise
    Tags attributes;                          // for a tag, the name of the attribute that holds it
    std::function<void(double)> on_progress;  // from 0 to 1
};

// Its points are longitudes and latitudes.
struct MapFile {
    std::filesystem::path path;
    std::vector<TaggedShape> shapes;
    LatLon centre;  // the median of its shapes' places
    bool from_open_street_map = false;
    Unused unused;
};

// By its name, or else by a look into it.
[[nodiscard]] bool is_map_file(const std::filesystem::path& path);

// Throws InputError.
[[nodiscard]] MapFile read_map_file(const MapRequest& request);

}  // namespace eyepoint
