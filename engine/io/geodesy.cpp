#include "io/geodesy.h"

#include <gdal.h>
#include <ogr_spatialref.h>

#include <stdexcept>

namespace eyepoint {

OGRSpatialReference geographic_system(Body body) {
    OGRSpatialReference system;
    if (body == Body::earth)
        system.SetWellKnownGeogCS("WGS84");
    else
        system.SetGeogCS("Moon", "Moon", "Moon", radius_m(body), 0.0);
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

OGRSpatialReference map_system(const OGRSpatialReference& geographic, LatLon origin) {
    OGRSpatialReference system;
    system.SetAE(origin.latitude_deg, origin.longitude_deg, 0.0, 0.0);
    system.CopyGeogCSFrom(&geographic);
    system.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return system;
}

MapProjection::MapProjection(Body body, LatLon origin) {
    const GdalSession session;
    const OGRSpatialReference geographic = geographic_system(body);
    const OGRSpatialReference map = map_system(geographic, origin);
    to_map_.reset(OGRCreateCoordinateTransformation(&geographic, &map));
    if (!to_map_) throw std::runtime_error{"GDAL cannot project the scene's map: " + session.failure()};
    to_map_->SetEmitErrors(false);
    from_map_.reset(to_map_->GetInverse());
    from_map_->SetEmitErrors(false);
}

MapProjection::~MapProjection() = default;

Place MapProjection::place_of(LatLon point) const {
    Place place{point.longitude_deg, point.latitude_deg};
    return to_map_->Transform(1, &place.x, &place.y) != 0 ? place : Place{infinity};
}

LatLon MapProjection::lat_lon_of(Place place) const {
    return from_map_->Transform(1, &place.x, &place.y) != 0 ? LatLon{place.y, place.x} : LatLon{};
}

GdalSession::GdalSession() {
    [[maybe_unused]] static const bool started = [] {
        GDALAllRegister();
        GDALSetCacheMax(32 << 20);
        OSRSetPROJEnableNetwork(FALSE);
        return true;
    }();
    CPLPushErrorHandlerEx(
        [](CPLErr severity, CPLErrorNum, const char* message) {
            std::string& failure = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
            if (severity >= CE_Failure && failure.empty()) failure = message;
            std::ranges::replace(failure, '\n', ' ');
        },
        &failure_);
}

GdalSession::~GdalSession() { CPLPopErrorHandler(); }

}  // namespace eyepoint
