#include "io/geo/raster_source.h"

#include <fmt/ranges.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include "core/text.h"
#include "io/geo/raster_formats.h"
#include "io/geo/raster_text.h"
#include "io/geo/raw_height_map.h"
#include "io/geo/vrt_file.h"
#include "io/text/input_record.h"
#include "io/text/table.h"
#include "io/text/text_file.h"

namespace eyepoint {

RasterSource::RasterSource(const std::filesystem::path& path, RasterUse use) : files_{path} {
    const GdalSession session;
    const bool heights = use == RasterUse::heights;
    if (is_vrt(files_.first_bytes()))
        raster_ = open_vrt(files_, use);
    else if (!heights || !open_as_text())
        raster_ = GdalRaster::open(files_.name_for_gdal(), drivers_for(use));
    if (!raster_ && heights && is_raw_height_map(files_)) raster_ = read_raw_height_map(files_);
    if (!raster_) throw InputError{files_.source(), why_unread(files_, use, session.failure())};
    note_files_read();
    if (raster_.band_count() == 0) choose_layer();
    const std::string driver = raster_.driver();
    is_picture_ = driver == "PNG" || driver == "WEBP" || (driver == "MEM" && raster_.bytes_per_value() < 4);
    check_whole(session.warnings());
}

void RasterSource::check_whole(const std::string& gdal_warnings) const {
    // GDAL would pad these with zeros if they end early.
    const bool plain = (raster_.driver() == "ENVI" && raster_.metadata("file_compression", "ENVI") != "1") ||
                       files_.first_bytes().starts_with("CDF");
    if (plain && static_cast<double>(files_.size()) <
                     1.0 * raster_.size().x * raster_.size().y * raster_.bytes_per_value())
        throw InputError{files_.source(), "it is shorter than its header says; the file may be cut off"};
    const auto warned = [&](const char* words) {
        return lowercase(gdal_warnings).find(words) != std::string::npos;
    };
    if (warned("not spaced evenly") || warned("not equally spaced"))
        note_warning(files_.source(),
                     "its coordinates are not evenly spaced, but are read as if they were; resample it, as "
                     "with gdalwarp");
    if (warned("(lat) is not a longitude") || warned("(latitude) is not a longitude") ||
        warned("(y) is not a longitude"))
        throw InputError{
            files_.source(),
            "its rows run along meridians; reorder its dimensions so that longitude is last, as with ncpdq"};
}

bool RasterSource::open_as_text() {
    const std::string extension = files_.extension();
    if (std::ranges::count(split(".asc .txt .xyz .csv .tsv", ' '), extension) == 0) return false;
    if (extension != ".asc" && files_.size() > largest_text_bytes) return false;
    std::string text = files_.text();
    if (lowercase(text.substr(0, 1000)).find("ncols") != std::string::npos) {
        const std::optional<RasterFiles::Sidecar> projection = files_.sidecar(".prj");
        ascii_.emplace(std::move(text), files_.source(), projection ? projection->text : "");
    } else if (std::optional<std::string> points = plain_xyz(text, files_.source())) {
        points_.emplace(fmt::format("points-{}.xyz", fmt::ptr(this))).hold(std::move(*points));
    } else {
        return false;
    }
    const std::string& copy = ascii_ ? ascii_->name_for_gdal() : points_.value().path();
    // It holds any scale, offset and unit.
    if (std::optional<RasterFiles::Sidecar> notes = files_.sidecar(extension + ".aux.xml"))
        notes_.emplace(std::filesystem::path{copy}.filename().string() + ".aux.xml")
            .hold(std::move(notes->text));
    raster_ = GdalRaster::open(copy, drivers_for(RasterUse::heights));
    return true;
}

// A NetCDF file or a GeoPackage may hold several.
void RasterSource::choose_layer() {
    constexpr std::string_view usual =
        "elevation z height band1 dem topo topography altitude surface dtm dsm elev bathymetry depth";
    std::map<std::string, std::string> layers;
    for (int i = 1;; ++i) {
        const std::string name = raster_.metadata(fmt::format("SUBDATASET_{}_NAME", i), "SUBDATASETS");
        if (name.empty()) break;
        if (!name.ends_with("_bnds") && !name.ends_with("_bounds"))
            layers.emplace(name.substr(name.find_last_of(":/") + 1), name);
    }
    auto chosen = layers.size() == 1 ? layers.begin() : layers.end();
    for (const std::string_view word : split(usual, ' '))
        if (chosen == layers.end())
            chosen = std::ranges::find_if(layers,
                                          [&](const auto& layer) { return lowercase(layer.first) == word; });
    std::vector<std::string> others;
    for (auto layer = layers.begin(); layer != layers.end(); ++layer)
        if (layer != chosen) others.push_back(in_quotes(layer->first));
    if (chosen == layers.end())
        throw InputError{files_.source(), layers.empty()
                                              ? "it holds no grid of values"
                                              : fmt::format("it holds the layers {}, and none is named as "
                                                            "heights are; take one out with gdal_translate",
                                                            fmt::join(others, ", "))};
    raster_ = GdalRaster::open(chosen->second, drivers_for(RasterUse::heights));
    if (!raster_ || raster_.band_count() == 0)
        throw InputError{files_.source(),
                         fmt::format("its layer {} is no grid of values", in_quotes(chosen->first))};
    if (!others.empty())
        note_warning(files_.source(), fmt::format("its layer {} is used, and not {}",
                                                  in_quotes(chosen->first), fmt::join(others, ", ")));
}

void RasterSource::note_files_read() const {
    if (raster_.driver() == "VRT") return;  // open_vrt() has
    for (const std::string& name : raster_.file_names()) note_input(name);
}

std::optional<GeoTransform> RasterSource::placement() const {
    const std::string extension = files_.extension();
    const std::optional<GeoTransform> own = raster_.placement();
    // GDAL has tried any world file, but passes over one that is not plain ASCII, or misreads it.
    const bool has_tags = own && raster_.driver() != "PNG" && raster_.driver() != "JPEG";
    if (has_tags || extension.size() < 3) return own;
    for (const std::string& ending :
         {extension.substr(0, 2) + extension.back() + 'w', extension + 'w', std::string{".wld"}})
        if (const std::optional<RasterFiles::Sidecar> file = files_.sidecar(ending))
            return read_world_file(*file);
    return own ? own : placement_by_control_points();
}

std::optional<GeoTransform> RasterSource::placement_by_control_points() const {
    GeoTransform placement{};
    const auto fits = [&](int roughly) {
        return FROM_GDAL(GDALGCPsToGeoTransform)(FROM_GDAL(GDALGetGCPCount)(raster_.handle()),
                                                 FROM_GDAL(GDALGetGCPs)(raster_.handle()), placement.data(),
                                                 roughly) != 0;
    };
    if (fits(FALSE)) return placement;
    if (!fits(TRUE)) return std::nullopt;
    note_warning(files_.source(),
                 "its ground control points bend it, and it is placed by the nearest plain fit; rectify it, "
                 "as with gdalwarp");
    return placement;
}

std::optional<CoordinateSystem> RasterSource::system() const {
    if (std::optional<CoordinateSystem> own = raster_.system()) return own;
    if (OGRSpatialReferenceH of_points = FROM_GDAL(GDALGetGCPSpatialRef)(raster_.handle()))
        return CoordinateSystem{FROM_GDAL(OSRClone)(of_points)};
    const std::optional<RasterFiles::Sidecar> file = files_.sidecar(".prj");
    if (!file || file->text.find_first_not_of(" \t\n") == std::string::npos) return std::nullopt;
    std::optional<CoordinateSystem> system = CoordinateSystem::of_projection_file(file->text);
    if (!system)
        note_warning({file->name}, "this is no coordinate system that can be read, so it is not used");
    return system;
}

}  // namespace eyepoint
