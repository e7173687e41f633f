#include "tests/support/rasters.h"

#include <gdal_priv.h>
#include <gdal_utils.h>

namespace eyepoint::test {
namespace {

void require_of_gdal(bool done, const std::string& file) {
    if (!done) throw std::runtime_error{"GDAL could not make " + file};
}

}  // namespace

std::string translate_raster(const std::string& from, const std::string& to, std::string_view words) {
    GDALAllRegister();
    const GDALDatasetUniquePtr source{GDALDataset::Open(from.c_str())};
    CPLStringList list{CSLTokenizeString(std::string{words}.c_str())};
    const std::unique_ptr<GDALTranslateOptions, void (*)(GDALTranslateOptions*)> options{
        GDALTranslateOptionsNew(list.List(), nullptr), GDALTranslateOptionsFree};
    const GDALDatasetUniquePtr made{
        GDALDataset::FromHandle(GDALTranslate(to.c_str(), source.get(), options.get(), nullptr))};
    require_of_gdal(made != nullptr, to);
    return to;
}

std::string write_bands(const std::string& path, const Raster& first, const std::vector<Image<float>>& more) {
    const std::string one_band = "/vsimem/one-band.tif";
    first.write_geotiff(one_band);
    std::string words = "-b 1";
    for (std::size_t i = 0; i < more.size(); ++i) words += " -b 1";
    translate_raster(one_band, path, words);
    const GDALDatasetUniquePtr file{GDALDataset::Open(path.c_str(), GDAL_OF_UPDATE)};
    for (int band = 2; Image<float> values : more)
        require_of_gdal(file->GetRasterBand(band++)->RasterIO(GF_Write, 0, 0, values.width(), values.height(),
                                                              values.row(0), values.width(), values.height(),
                                                              GDT_Float32, 0, 0) == CE_None,
                        path);
    return path;
}

void set_band_unit(const std::string& path, const std::string& unit) {
    const GDALDatasetUniquePtr file{GDALDataset::Open(path.c_str(), GDAL_OF_UPDATE)};
    require_of_gdal(file && file->GetRasterBand(1)->SetUnitType(unit.c_str()) == CE_None, path);
}

std::string build_vrt(const std::string& path, const std::vector<std::string>& sources) {
    CPLStringList names;
    for (const std::string& source : sources) names.AddString(source.c_str());
    const GDALDatasetUniquePtr made{GDALDataset::FromHandle(
        GDALBuildVRT(path.c_str(), names.size(), nullptr, names.List(), nullptr, nullptr))};
    require_of_gdal(made != nullptr, path);
    return path;
}

void pack(const std::string& file, const std::string& target) {
    require_of_gdal(CPLCopyFile(target.c_str(), file.c_str()) == 0, target);
}

}  // namespace eyepoint::test
