// GDAL's virtual rasters. One can name a server or hold a program, so it is checked before GDAL sees it.
#pragma once

#include "io/geo/raster_source.h"

namespace eyepoint {

[[nodiscard]] bool is_vrt(std::string_view first_bytes);
// Its sources join the InputRecord. Throws InputError unless all are local files of formats that are read,
// and it runs no code.
[[nodiscard]] GdalRaster open_vrt(const RasterFiles& files, RasterUse use);

}  // namespace eyepoint
