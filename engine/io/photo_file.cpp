#include "io/photo_file.h"

#include <fmt/format.h>
#include <gdal.h>

#include <array>

#include "io/gdal_library.h"
#include "io/gdal_raster.h"
#include "io/picture_file.h"
#include "io/text_file.h"

namespace eyepoint {
namespace {

constexpr int largest_photo_px = 4096;

// With a band of opacity last.
GdalRaster warped_photo(const GdalRaster& file, const CoordinateSystem& map, const Area& area) {
    const int side_px = std::min(std::max(file.size().x, file.size().y) * 3 / 2, largest_photo_px);
    return file.warped({"-of", "MEM", "-r", "bilinear", "-dstalpha", "-wm", "32", "-t_srs",
                        map.well_known_text(), "-te", fmt::to_string(area.low.x), fmt::to_string(area.low.y),
                        fmt::to_string(area.high.x), fmt::to_string(area.high.y), "-ts",
                        fmt::to_string(side_px), fmt::to_string(side_px)});
}

}  // namespace

Photo read_photo(const std::filesystem::path& path, Body body, LatLon origin, Area area) {
    require_file(path);
    const GdalSession session;
    constexpr std::array<const char*, 2> geotiff{"GTiff", nullptr};
    GdalRaster file = GdalRaster::open(std::filesystem::absolute(path), geotiff);
    if (!file) return Photo::of(area, read_picture(path));
    if (file.band_count() < 1 || FROM_GDAL(GDALGetRasterDataType)(file.first_band()) != GDT_Byte ||
        file.has_palette())
        throw InputError{{path}, "a photograph must be grey or RGB, at 8 bits"};

    const std::optional<CoordinateSystem> system = file.system();
    const bool coloured = file.band_count() >= 3;
    if (system) file = warped_photo(file, system->geographic_for(body).map_about(origin), area);
    if (!file) throw InputError{{path}, "it cannot be put on the scene's map: " + session.failure()};
    Image<Rgba8> picture{glm::min(file.size(), largest_photo_px), Rgba8{255}};
    std::array bands{1, coloured ? 2 : 1, coloured ? 3 : 1, file.band_count()};
    if (FROM_GDAL(GDALDatasetRasterIO)(file.handle(), GF_Read, 0, 0, file.size().x, file.size().y,
                                       picture.row(0), picture.width(), picture.height(), GDT_Byte,
                                       system ? 4 : 3, bands.data(), 4, 4 * picture.width(), 1) != CE_None)
        throw InputError{{path}, "it cannot be read; the file may be cut off"};
    if (std::ranges::all_of(picture.values(), [](Rgba8 pixel) { return pixel.a == 0; }))
        throw InputError{{path}, "none of it lies on the elevation file"};
    return Photo::of(area, std::move(picture));
}

}  // namespace eyepoint
