#include "io/height_units.h"

#include <gdal_priv.h>

#include <array>

#include "core/text.h"

namespace eyepoint {
namespace {

constexpr double highest_m = 100'000.0;

double unit_m(const std::string& name) {
    if (name == "ft" || name.find("foot") != std::string::npos || name.find("feet") != std::string::npos)
        return 0.3048;
    return name == "km" || name.starts_with("kilomet") ? 1000.0 : 1.0;
}

// Many files mark their voids with a customary number, and do not say so.
std::optional<double> void_value_of(GDALRasterBand& band) {
    int declared = 0;
    const double value = band.GetNoDataValue(&declared);
    if (declared != 0) return value;
    const bool vast = static_cast<double>(band.GetXSize()) * band.GetYSize() > 2e8;
    std::array<double, 2> range{};
    band.ComputeRasterMinMax(vast ? TRUE : FALSE, range.data());
    const double lowest = range[0];
    if (lowest == -9999.0 || lowest == -32'767.0 || lowest == -32'768.0 || lowest <= -99'999.0) return lowest;
    return GDALDataTypeIsFloating(band.GetRasterDataType()) != 0 ? std::optional{std::nan("")} : std::nullopt;
}

}  // namespace

HeightUnits HeightUnits::of(GDALRasterBand& band, Body body) {
    const double unit = unit_m(lowercase(band.GetUnitType()));
    return {band.GetScale() * unit, band.GetOffset() * unit, radius_m(body), void_value_of(band)};
}

double HeightUnits::to_metres(double value) const {
    double height_m = value * scale_m + offset_m;
    if (std::abs(height_m - datum_m) < highest_m) height_m -= datum_m;  // some files give the radius
    return std::abs(height_m) < highest_m ? height_m : std::nan("");
}

}  // namespace eyepoint
