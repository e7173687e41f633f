#include "io/maps/map_tiff.h"

#include <gdal.h>

#include "io/geo/gdal_library.h"
#include "io/geo/tiff_encoder.h"

namespace eyepoint {

std::string encode_map(std::span<const MapBand> bands, const Area& area, Body body, LatLon origin) {
    const ivec2 size = bands.front().values.size();
    return encode_raster("map", {.size = size, .bands = static_cast<int>(bands.size())},
                         [&](GdalRaster& file) {
                             const dvec2 step_m = (area.high - area.low) / dvec2{size};
                             file.set_placement({area.low.x, step_m.x, 0.0, area.high.y, 0.0, -step_m.y});
                             FROM_GDAL(GDALSetSpatialRef)
                             (file.handle(), CoordinateSystem::geographic(body).map_about(origin).handle());
                             for (int number = 0; const MapBand& band : bands) {
                                 FROM_GDAL(GDALSetDescription)(file.band(++number), band.name.c_str());
                                 if (!file.write_bands(number, 1, band.values.row(0))) return false;
                             }
                             return true;
                         });
}

}  // namespace eyepoint
