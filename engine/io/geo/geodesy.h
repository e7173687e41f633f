// Coordinate systems, and the scene's map: azimuthal equidistant about its origin, on WGS 84 or the lunar
// sphere.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>

#include "core/body.h"
#include "core/map.h"

namespace eyepoint {

// From a raster's column and row to its system: x = t0 + t1 column + t2 row, and y = t3 + t4 column + t5 row.
using GeoTransform = std::array<double, 6>;

[[nodiscard]] inline dvec2 placed_by(const GeoTransform& t, dvec2 pixel) {
    return {t[0] + pixel.x * t[1] + pixel.y * t[2], t[3] + pixel.x * t[4] + pixel.y * t[5]};
}

// East or longitude comes first, whatever the system's own order.
class CoordinateSystem {
public:
    CoordinateSystem() = default;
    // Takes over an OGRSpatialReferenceH.
    explicit CoordinateSystem(void* handle);
    [[nodiscard]] static CoordinateSystem geographic(Body body);
    // From well-known text, or ESRI's older form. Nothing if it is neither.
    [[nodiscard]] static std::optional<CoordinateSystem> of_projection_file(const std::string& text);

    // The latitudes and longitudes of a scene that is made from a file in this system.
    [[nodiscard]] CoordinateSystem geographic_for(Body body) const;
    // The map about a point of this geographic system, which falls at `origin_m`.
    [[nodiscard]] CoordinateSystem map_about(LatLon origin, dvec2 origin_m = dvec2{0.0}) const;
    void drop_heights();
    // Of a map: it goes on to count in this unit.
    void count_in(double unit_m);

    struct Vertical {
        bool given = false;
        double unit_m = 1.0;
        bool down = false;
    };
    [[nodiscard]] Vertical vertical() const;
    // Of a projected or a local system.
    [[nodiscard]] double unit_m() const;

    [[nodiscard]] bool is_geographic() const;
    [[nodiscard]] bool is_projected() const;
    [[nodiscard]] double equator_radius_m() const;
    [[nodiscard]] std::string well_known_text() const;
    [[nodiscard]] void* handle() const { return handle_.get(); }

private:
    std::unique_ptr<void, void (*)(void*)> handle_{nullptr, nullptr};
};

// A cylindrical map may run on past longitude 180, where a projection would wrap round to its other end. This
// is the same map, with its central meridian moved to the middle of such a raster.
[[nodiscard]] CoordinateSystem unwrapped(const CoordinateSystem& system, const GeoTransform& placement,
                                         ivec2 size, Body body);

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
