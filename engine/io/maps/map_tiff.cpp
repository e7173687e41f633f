#include "io/maps/map_tiff.h"

#include <fmt/format.h>
#include <gdal.h>

#include "io/geo/gdal_library.h"
#include "io/geo/gdal_raster.h"

namespace eyepoint {

std::string encode_map(std::span<const MapBand> bands, const Area& area, Body body, LatLon origin) {
    const GdalSession session;
    const GdalMemoryFile in_memory{fmt::format("map-{}.tif", fmt::ptr(&session))};
    const ivec2 size = bands.front().values.size();
    GdalRaster file{FROM_GDAL(GDALCreate)(FROM_GDAL(GDALGetDriverByName)("GTiff"), in_memory.path().c_str(),
                                          size.x, size.y, static_cast<int>(bands.size()), GDT_Float32,
                                          nullptr)};
    const auto fail = [&] { throw std::runtime_error{"cannot encode the map: " + session.failure()}; };
    if (!file) fail();
    const dvec2 step_m = (area.high - area.low) / dvec2{size};
    file.set_placement({area.low.x, step_m.x, 0.0, area.high.y, 0.0, -step_m.y});
    FROM_GDAL(GDALSetSpatialRef)
    (file.handle(), CoordinateSystem::geographic(body).map_about(origin).handle());
    for (int number = 0; const MapBand& band : bands) {
        FROM_GDAL(GDALSetDescription)(file.band(++number), band.name.c_str());
        // GDAL takes one pointer for reading and writing alike.
        if (FROM_GDAL(GDALRasterIO)(file.band(number), GF_Write, 0, 0, size.x, size.y,
                                    const_cast<float*>(band.values.row(0)), size.x, size.y, GDT_Float32, 0,
                                    0) != CE_None)
            fail();
    }
    file = {};  // closing it completes it
    return in_memory.read();
}

}  // namespace eyepoint
