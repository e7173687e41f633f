// The headerless, square height maps of game engines and terrain editors: .r16, .r32 and .raw.
#pragma once

#include "io/geo/gdal_raster.h"
#include "io/geo/raster_files.h"

namespace eyepoint {

[[nodiscard]] bool is_raw_height_map(const RasterFiles& files);
// Unsigned 16-bit values, or floats for .r32, with the top row first. Throws InputError.
[[nodiscard]] GdalRaster read_raw_height_map(const RasterFiles& files);

}  // namespace eyepoint
