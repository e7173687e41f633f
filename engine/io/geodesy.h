// The scene's map: azimuthal equidistant about its origin, on WGS 84 or the lunar sphere.
#pragma once

#include <memory>
#include <string>

#include "core/body.h"
#include "core/map.h"

class OGRCoordinateTransformation;
class OGRSpatialReference;

namespace eyepoint {

// Longitude, then latitude.
[[nodiscard]] OGRSpatialReference geographic_system(Body body);
// About a point of a geographic system.
[[nodiscard]] OGRSpatialReference map_system(const OGRSpatialReference& geographic, LatLon origin);

class MapProjection final : public Map {
public:
    MapProjection(Body body, LatLon origin);
    ~MapProjection() override;

    // Infinite where there is none.
    [[nodiscard]] Place place_of(LatLon point) const override;
    [[nodiscard]] LatLon lat_lon_of(Place place) const override;

private:
    std::unique_ptr<OGRCoordinateTransformation> to_map_;
    std::unique_ptr<OGRCoordinateTransformation> from_map_;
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
