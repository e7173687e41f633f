// The scene's map: azimuthal equidistant about its origin, on WGS 84 or the lunar sphere.
#pragma once

#include <memory>
#include <string>

#include "core/body.h"

class OGRCoordinateTransformation;
class OGRSpatialReference;

namespace eyepoint {

// Longitude, then latitude.
[[nodiscard]] OGRSpatialReference geographic_system(Body body);
// About a point of a geographic system.
[[nodiscard]] OGRSpatialReference map_system(const OGRSpatialReference& geographic, LatLon origin);

class MapProjection {
public:
    MapProjection(Body body, LatLon origin);
    ~MapProjection();

    [[nodiscard]] Place place_of(LatLon point) const;

private:
    std::unique_ptr<OGRCoordinateTransformation> to_map_;
};

// Starts GDAL, and keeps its messages off standard error while it lives.
class GdalSession {
public:
    GdalSession();
    GdalSession(const GdalSession&) = delete;
    GdalSession& operator=(const GdalSession&) = delete;
    ~GdalSession();

    // The first failure so far, which is nearest the cause; or nothing.
    [[nodiscard]] const std::string& failure() const { return failure_; }
    void forget_failure() { failure_.clear(); }

private:
    std::string failure_;
};

}  // namespace eyepoint
