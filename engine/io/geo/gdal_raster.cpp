#include "io/geo/gdal_raster.h"

#include <cpl_string.h>
#include <gdal.h>
#include <gdal_utils.h>
#include <ogr_srs_api.h>

#include <numeric>

#include "io/geo/gdal_library.h"

namespace eyepoint {
namespace {

// GDAL only reads them.
std::vector<char*> as_arguments(const std::vector<std::string>& words) {
    std::vector<char*> arguments(words.size() + 1, nullptr);
    std::ranges::transform(words, arguments.begin(),
                           [](const std::string& word) { return const_cast<char*>(word.c_str()); });
    return arguments;
}

std::string metadata_of(GDALMajorObjectH object, const std::string& key, const char* domain) {
    const char* value = FROM_GDAL(CSLFetchNameValue)(FROM_GDAL(GDALGetMetadata)(object, domain), key.c_str());
    return value != nullptr ? value : "";
}

// Gives the target, or a new data set where there is none.
GDALDatasetH run_gdalwarp(GDALDatasetH source, GDALDatasetH target, const std::vector<std::string>& words) {
    GDALWarpAppOptions* options = FROM_GDAL(GDALWarpAppOptionsNew)(as_arguments(words).data(), nullptr);
    GDALDatasetH result =
        FROM_GDAL(GDALWarp)(target != nullptr ? nullptr : "", target, 1, &source, options, nullptr);
    FROM_GDAL(GDALWarpAppOptionsFree)(options);
    return result;
}

}  // namespace

void GdalRaster::Close::operator()(void* handle) const { FROM_GDAL(GDALClose)(handle); }

GdalRaster GdalRaster::open(const std::string& path, std::span<const char* const> drivers) {
    return GdalRaster{FROM_GDAL(GDALOpenEx)(path.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY, drivers.data(),
                                            nullptr, nullptr)};
}

void* GdalRaster::first_band() const { return band(1); }

void* GdalRaster::band(int number) const { return FROM_GDAL(GDALGetRasterBand)(handle(), number); }

std::string GdalRaster::driver() const {
    return FROM_GDAL(GDALGetDriverShortName)(FROM_GDAL(GDALGetDatasetDriver)(handle()));
}

ivec2 GdalRaster::size() const {
    return {FROM_GDAL(GDALGetRasterXSize)(handle()), FROM_GDAL(GDALGetRasterYSize)(handle())};
}

int GdalRaster::band_count() const { return FROM_GDAL(GDALGetRasterCount)(handle()); }

std::optional<CoordinateSystem> GdalRaster::system() const {
    OGRSpatialReferenceH stated = FROM_GDAL(GDALGetSpatialRef)(handle());
    if (stated == nullptr) return std::nullopt;
    return CoordinateSystem{FROM_GDAL(OSRClone)(stated)};
}

std::optional<GeoTransform> GdalRaster::placement() const {
    GeoTransform placement{};
    if (FROM_GDAL(GDALGetGeoTransform)(handle(), placement.data()) != CE_None) return std::nullopt;
    return placement;
}

void GdalRaster::set_placement(GeoTransform placement) {
    FROM_GDAL(GDALSetGeoTransform)(handle(), placement.data());
}

std::string GdalRaster::metadata(const std::string& key, const char* domain) const {
    return metadata_of(handle(), key, domain);
}

std::string GdalRaster::band_metadata(const std::string& key, const char* domain) const {
    return metadata_of(first_band(), key, domain);
}

std::vector<std::string> GdalRaster::file_names() const {
    return taken_list(FROM_GDAL(GDALGetFileList)(handle()));
}

bool GdalRaster::has_palette() const { return FROM_GDAL(GDALGetRasterColorTable)(first_band()) != nullptr; }

int GdalRaster::bytes_per_value() const {
    return FROM_GDAL(GDALGetDataTypeSizeBytes)(FROM_GDAL(GDALGetRasterDataType)(first_band()));
}

bool GdalRaster::read_row(ivec2 first, int width, std::span<double> values) const {
    return FROM_GDAL(GDALRasterIO)(first_band(), GF_Read, first.x, first.y, width, 1, values.data(),
                                   static_cast<int>(values.size()), 1, GDT_Float64, 0, 0) == CE_None;
}

bool GdalRaster::write_bands(int first, int count, const void* samples) {
    std::vector<int> numbers(static_cast<std::size_t>(count));
    std::iota(numbers.begin(), numbers.end(), first);
    const ivec2 whole = size();
    const int step = bytes_per_value();
    // GDAL takes one pointer for reading and writing alike.
    return FROM_GDAL(GDALDatasetRasterIO)(handle(), GF_Write, 0, 0, whole.x, whole.y,
                                          const_cast<void*>(samples), whole.x, whole.y,
                                          FROM_GDAL(GDALGetRasterDataType)(first_band()), count,
                                          numbers.data(), count * step, 0, step) == CE_None;
}

GdalRaster GdalRaster::translated(const std::vector<std::string>& words,
                                  std::function<void(double)> on_progress) const {
    GDALTranslateOptions* options = FROM_GDAL(GDALTranslateOptionsNew)(as_arguments(words).data(), nullptr);
    const auto report = [](double share, const char*, void* listener) {
        (*static_cast<std::function<void(double)>*>(listener))(share);
        return 1;
    };
    if (on_progress) FROM_GDAL(GDALTranslateOptionsSetProgress)(options, report, &on_progress);
    GdalRaster result{FROM_GDAL(GDALTranslate)("", handle(), options, nullptr)};
    FROM_GDAL(GDALTranslateOptionsFree)(options);
    return result;
}

GdalRaster GdalRaster::warped(const std::vector<std::string>& words) const {
    return GdalRaster{run_gdalwarp(handle(), nullptr, words)};
}

bool GdalRaster::warp_onto(const GdalRaster& target, const std::vector<std::string>& words) const {
    return run_gdalwarp(handle(), target.handle(), words) != nullptr;
}

}  // namespace eyepoint
