// Writes a TIFF or GeoTIFF in memory, through GDAL.
#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "io/geo/gdal_raster.h"

namespace eyepoint {

// Each sample takes four bytes.
struct TiffLayout {
    enum class Sample : std::uint8_t { real, whole };

    ivec2 size{0};
    Sample sample = Sample::real;
    int bands = 1;
    bool rgb = false;  // three bands are marked as a colour picture
};

// `fill` writes the samples, and says whether it could. Throws std::runtime_error, naming `what`.
[[nodiscard]] std::string encode_raster(const std::string& what, const TiffLayout& layout,
                                        const std::function<bool(GdalRaster&)>& fill);

}  // namespace eyepoint
