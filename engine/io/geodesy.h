// Coordinate systems, and the scene's map: azimuthal equidistant about its origin, on WGS 84 or the lunar
// sphere.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/body.h"
#include "core/map.h"

namespace eyepoint {

// East or longitude comes first, whatever the system's own order.
class CoordinateSystem {
public:
    CoordinateSystem() = default;
    // Takes over an OGRSpatialReferenceH.
    explicit CoordinateSystem(void* handle);
    [[nodiscard]] static CoordinateSystem geographic(Body body);

    // The latitudes and longitudes of a scene that is made from a file in this system.
    [[nodiscard]] CoordinateSystem geographic_for(Body body) const;
    // The map about a point of this geographic system, which falls at `origin_m`.
    [[nodiscard]] CoordinateSystem map_about(LatLon origin, dvec2 origin_m = dvec2{0.0}) const;
    void drop_heights();

    [[nodiscard]] bool is_geographic() const;
    [[nodiscard]] bool is_projected() const;
    [[nodiscard]] double equator_radius_m() const;
    [[nodiscard]] std::string well_known_text() const;
    [[nodiscard]] void* handle() const { return handle_.get(); }

private:
    std::unique_ptr<void, void (*)(void*)> handle_{nullptr, nullptr};
};

// From one system to another.
class Reprojection {
public:
    // Nothing if GDAL knows no way; the session says why.
    [[nodiscard]] static std::optional<Reprojection> between(const CoordinateSystem& from,
                                                             const CoordinateSystem& to);
    [[nodiscard]] Reprojection inverse() const;
    // Nothing where there is no such point.
    [[nodiscard]] std::optional<dvec2> operator()(dvec2 point) const;

private:
    explicit Reprojection(void* handle);

    std::unique_ptr<void, void (*)(void*)> handle_;
};

class MapProjection final : public Map {
public:
    MapProjection(Body body, LatLon origin);

    // Infinite where there is none.
    [[nodiscard]] Place place_of(LatLon point) const override;
    [[nodiscard]] LatLon lat_lon_of(Place place) const override;

private:
    Reprojection to_map_;
    Reprojection from_map_;
};

}  // namespace eyepoint
