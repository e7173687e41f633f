#include "io/geo/tiff_encoder.h"

#include <fmt/format.h>
#include <gdal.h>

#include <array>
#include <stdexcept>

#include "io/geo/gdal_library.h"

namespace eyepoint {

std::string encode_raster(const std::string& what, const TiffLayout& layout,
                          const std::function<bool(GdalRaster&)>& fill) {
    const GdalSession session;
    const GdalMemoryFile in_memory{fmt::format("{}-{}.tif", what, fmt::ptr(&session))};
    std::array<const char*, 2> options{layout.rgb ? "PHOTOMETRIC=RGB" : nullptr, nullptr};
    GdalRaster file{FROM_GDAL(GDALCreate)(
        FROM_GDAL(GDALGetDriverByName)("GTiff"), in_memory.path().c_str(), layout.size.x, layout.size.y,
        layout.bands, layout.sample == TiffLayout::Sample::real ? GDT_Float32 : GDT_UInt32,
        const_cast<char**>(options.data()))};
    if (!file || !fill(file))
        throw std::runtime_error{"cannot encode the " + what + ": " + session.failure()};
    file = {};  // closing it completes it
    return in_memory.read();
}

}  // namespace eyepoint
