// Which formats of raster are read, and what to tell a user whose file is none of them.
#pragma once

#include "io/geo/raster_source.h"

namespace eyepoint {

// GDAL's, for formats that hold the values themselves, and none that can name a server. The last is null.
[[nodiscard]] std::span<const char* const> drivers_for(RasterUse use);

// `failure` is what GDAL said, if anything.
[[nodiscard]] std::string why_unread(const RasterFiles& files, RasterUse use, const std::string& failure);

}  // namespace eyepoint
