// Views of a raster as one band of heights, with NaN for every kind of void. GDAL works them out as it reads,
// so they take no memory. What they are made from must outlive them.
#pragma once

#include "io/geo/elevation_file.h"
#include "io/geo/void_values.h"

namespace eyepoint {

// Of a raster of values and then a mask.
[[nodiscard]] GdalRaster with_voids_as_nan(const GdalRaster& masked, const Voids& voids);
// Of a raster of red, green, blue and then a mask. They are in metres, and black is a void.
[[nodiscard]] GdalRaster decoded_heights(const GdalRaster& masked, HeightEncoding encoding);
// It begins at that column, and the columns before it follow the last. It lies nowhere.
[[nodiscard]] GdalRaster rolled(const GdalRaster& raster, int first_column);

}  // namespace eyepoint
