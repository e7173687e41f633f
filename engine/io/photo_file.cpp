#include "io/photo_file.h"

#include <fmt/format.h>
#include <gdal_priv.h>
#include <gdal_utils.h>
#include <ogr_spatialref.h>

#include "io/geodesy.h"
#include "io/picture_file.h"
#include "io/text_file.h"

namespace eyepoint {
namespace {

constexpr int largest_photo_px = 4096;

// With a band of opacity last.
GDALDatasetUniquePtr warped_photo(GDALDataset& file, const OGRSpatialReference& map, const Area& area) {
    char* text = nullptr;
    map.exportToWkt(&text);
    CPLStringList arguments;
    for (const char* word : {"-of", "MEM", "-r", "bilinear", "-dstalpha", "-wm", "32", "-t_srs"})
        arguments.AddString(word);
    arguments.AddStringDirectly(text);
    const int side_px =
        std::min(std::max(file.GetRasterXSize(), file.GetRasterYSize()) * 3 / 2, largest_photo_px);
    for (const std::string& word : std::vector<std::string>{
             "-te", fmt::to_string(area.low.x), fmt::to_string(area.low.y), fmt::to_string(area.high.x),
             fmt::to_string(area.high.y), "-ts", fmt::to_string(side_px), fmt::to_string(side_px)})
        arguments.AddString(word.c_str());
    GDALWarpAppOptions* options = GDALWarpAppOptionsNew(arguments.List(), nullptr);
    GDALDatasetH source = &file;
    GDALDatasetUniquePtr warped{GDALDataset::FromHandle(GDALWarp("", nullptr, 1, &source, options, nullptr))};
    GDALWarpAppOptionsFree(options);
    return warped;
}

}  // namespace

Photo read_photo(const std::filesystem::path& path, Body body, LatLon origin, Area area) {
    require_file(path);
    const GdalSession session;
    constexpr std::array<const char*, 2> geotiff{"GTiff", nullptr};
    GDALDatasetUniquePtr file{GDALDataset::Open(std::filesystem::absolute(path).c_str(),
                                                GDAL_OF_RASTER | GDAL_OF_READONLY, geotiff.data())};
    if (!file) return Photo::of(area, read_picture(path));
    if (file->GetRasterCount() < 1 || file->GetRasterBand(1)->GetRasterDataType() != GDT_Byte ||
        file->GetRasterBand(1)->GetColorTable() != nullptr)
        throw InputError{{path}, "a photograph must be grey or RGB, at 8 bits"};

    const bool placed = file->GetSpatialRef() != nullptr;
    const bool coloured = file->GetRasterCount() >= 3;
    if (placed) {
        OGRSpatialReference geographic = geographic_system(body);
        if (body == Body::moon) geographic.CopyGeogCSFrom(file->GetSpatialRef());
        file = warped_photo(*file, map_system(geographic, origin), area);
    }
    if (!file) throw InputError{{path}, "it cannot be put on the scene's map: " + session.failure()};
    Image<Rgba8> picture{glm::min(ivec2{file->GetRasterXSize(), file->GetRasterYSize()}, largest_photo_px),
                         Rgba8{255}};
    std::array bands{1, coloured ? 2 : 1, coloured ? 3 : 1, file->GetRasterCount()};
    if (file->RasterIO(GF_Read, 0, 0, file->GetRasterXSize(), file->GetRasterYSize(), picture.row(0),
                       picture.width(), picture.height(), GDT_Byte, placed ? 4 : 3, bands.data(), 4,
                       4 * picture.width(), 1) != CE_None)
        throw InputError{{path}, "it cannot be read; the file may be cut off"};
    if (std::ranges::all_of(picture.values(), [](Rgba8 pixel) { return pixel.a == 0; }))
        throw InputError{{path}, "none of it lies on the elevation file"};
    return Photo::of(area, std::move(picture));
}

}  // namespace eyepoint
