#include "io/height_units.h"

#include <gdal.h>

#include <array>

#include "core/text.h"
#include "io/gdal_library.h"

namespace eyepoint {
namespace {

constexpr double highest_m = 100'000.0;

double unit_m(const std::string& name) {
    if (name == "ft" || name.find("foot") != std::string::npos || name.find("feet") != std::string::npos)
        return 0.3048;
    return name == "km" || name.starts_with("kilomet") ? 1000.0 : 1.0;
}

// Many files mark their voids with a customary number, and do not say so.
std::optional<double> void_value_of(const GdalRaster& file) {
    GDALRasterBandH band = file.first_band();
    int declared = 0;
    const double value = FROM_GDAL(GDALGetRasterNoDataValue)(band, &declared);
    if (declared != 0) return value;
    const bool vast = static_cast<double>(file.size().x) * file.size().y > 2e8;
    std::array<double, 2> range{};
    FROM_GDAL(GDALComputeRasterMinMax)(band, vast ? TRUE : FALSE, range.data());
    const double lowest = range[0];
    if (lowest == -9999.0 || lowest == -32'767.0 || lowest == -32'768.0 || lowest <= -99'999.0) return lowest;
    const bool floating = FROM_GDAL(GDALDataTypeIsFloating)(FROM_GDAL(GDALGetRasterDataType)(band)) != 0;
    return floating ? std::optional{std::nan("")} : std::nullopt;
}

}  // namespace

HeightUnits HeightUnits::of(const GdalRaster& file, Body body) {
    GDALRasterBandH band = file.first_band();
    const double unit = unit_m(lowercase(FROM_GDAL(GDALGetRasterUnitType)(band)));
    return {FROM_GDAL(GDALGetRasterScale)(band, nullptr) * unit,
            FROM_GDAL(GDALGetRasterOffset)(band, nullptr) * unit, radius_m(body), void_value_of(file)};
}

double HeightUnits::to_metres(double value) const {
    double height_m = value * scale_m + offset_m;
    if (std::abs(height_m - datum_m) < highest_m) height_m -= datum_m;  // some files give the radius
    return std::abs(height_m) < highest_m ? height_m : std::nan("");
}

}  // namespace eyepoint
