// Text that goes with rasters, read here because GDAL is stricter about it than people are.
#pragma once

#include "core/error.h"
#include "io/geo/geodesy.h"
#include "io/geo/raster_files.h"

namespace eyepoint {

// As GDAL reads points: plain ASCII, row by row. Nothing if the text is not a table of points.
[[nodiscard]] std::optional<std::string> plain_xyz(const std::string& text, const Source& source);
// Its six numbers place the centre of the first pixel. Throws InputError.
[[nodiscard]] GeoTransform read_world_file(const RasterFiles::Sidecar& file);

}  // namespace eyepoint
