#include "io/geodesy.h"

#include <cpl_vsi.h>
#include <ogr_srs_api.h>

#include <array>
#include <stdexcept>

#include "io/gdal_library.h"

namespace eyepoint {
namespace {

Reprojection onto_map(Body body, LatLon origin) {
    const GdalSession session;
    const CoordinateSystem geographic = CoordinateSystem::geographic(body);
    std::optional<Reprojection> to_map = Reprojection::between(geographic, geographic.map_about(origin));
    if (!to_map) throw std::runtime_error{"GDAL cannot project the scene's map: " + session.failure()};
    return std::move(*to_map);
}

}  // namespace

CoordinateSystem::CoordinateSystem(void* handle) : handle_{handle, FROM_GDAL(OSRRelease)} {
    FROM_GDAL(OSRSetAxisMappingStrategy)(handle, OAMS_TRADITIONAL_GIS_ORDER);
}

CoordinateSystem CoordinateSystem::geographic(Body body) {
    void* system = FROM_GDAL(OSRNewSpatialReference)(nullptr);
    if (body == Body::earth)
        FROM_GDAL(OSRSetWellKnownGeogCS)(system, "WGS84");
    else
        FROM_GDAL(OSRSetGeogCS)(system, "Moon", "Moon", "Moon", radius_m(body), 0, nullptr, 0, nullptr, 0);
    return CoordinateSystem{system};
}

CoordinateSystem CoordinateSystem::geographic_for(Body body) const {
    if (body == Body::earth) return geographic(body);
    void* system = FROM_GDAL(OSRNewSpatialReference)(nullptr);
    FROM_GDAL(OSRCopyGeogCSFrom)(system, handle());  // PROJ relates no two lunar datums
    return CoordinateSystem{system};
}

CoordinateSystem CoordinateSystem::map_about(LatLon origin, dvec2 origin_m) const {
    void* system = FROM_GDAL(OSRNewSpatialReference)(nullptr);
    FROM_GDAL(OSRSetAE)(system, origin.latitude_deg, origin.longitude_deg, origin_m.x, origin_m.y);
    FROM_GDAL(OSRCopyGeogCSFrom)(system, handle());
    return CoordinateSystem{system};
}

void CoordinateSystem::drop_heights() { FROM_GDAL(OSRStripVertical)(handle()); }

bool CoordinateSystem::is_geographic() const { return FROM_GDAL(OSRIsGeographic)(handle()) != 0; }

bool CoordinateSystem::is_projected() const { return FROM_GDAL(OSRIsProjected)(handle()) != 0; }

double CoordinateSystem::equator_radius_m() const { return FROM_GDAL(OSRGetSemiMajor)(handle(), nullptr); }

std::string CoordinateSystem::well_known_text() const {
    constexpr std::array<const char*, 2> modern{"FORMAT=WKT2", nullptr};
    char* text = nullptr;
    FROM_GDAL(OSRExportToWktEx)(handle(), &text, modern.data());
    const std::unique_ptr<char, void (*)(void*)> owner{text, FROM_GDAL(VSIFree)};
    return text != nullptr ? text : "";
}

Reprojection::Reprojection(void* handle) : handle_{handle, FROM_GDAL(OCTDestroyCoordinateTransformation)} {}

std::optional<Reprojection> Reprojection::between(const CoordinateSystem& from, const CoordinateSystem& to) {
    void* handle = FROM_GDAL(OCTNewCoordinateTransformation)(from.handle(), to.handle());
    return handle != nullptr ? std::optional{Reprojection{handle}} : std::nullopt;
}

Reprojection Reprojection::inverse() const { return Reprojection{FROM_GDAL(OCTGetInverse)(handle_.get())}; }

std::optional<dvec2> Reprojection::operator()(dvec2 point) const {
    const GdalSession unheard;  // a point off the map is no failure of the caller's session
    if (FROM_GDAL(OCTTransform)(handle_.get(), 1, &point.x, &point.y, nullptr) == 0) return std::nullopt;
    return point;
}

MapProjection::MapProjection(Body body, LatLon origin)
    : to_map_{onto_map(body, origin)}, from_map_{to_map_.inverse()} {}

Place MapProjection::place_of(LatLon point) const {
    return to_map_({point.longitude_deg, point.latitude_deg}).value_or(Place{infinity});
}

LatLon MapProjection::lat_lon_of(Place place) const {
    const dvec2 point = from_map_(place).value_or(dvec2{0.0});
    return {point.y, point.x};
}

}  // namespace eyepoint
