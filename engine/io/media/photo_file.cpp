#include "io/media/photo_file.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gdal.h>

#include <array>

#include "core/text.h"
#include "io/geo/raster_source.h"
#include "io/media/picture_file.h"
#include "io/text/input_record.h"

namespace eyepoint {
namespace {

constexpr int largest_photo_px = 4096;

// A sensor's 12 or 14 bits are often stored in 16 with nothing said, and reflectance in floats up to 1.
double white_of(const GdalRaster& file, int bands) {
    const GDALDataType type = FROM_GDAL(GDALGetRasterDataType)(file.first_band());
    if (const std::optional<double> bits = parse_number(file.band_metadata("NBITS", "IMAGE_STRUCTURE"));
        bits && FROM_GDAL(GDALDataTypeIsInteger)(type) != 0)
        return std::exp2(*bits) - 1.0;
    if (type == GDT_Byte) return 255.0;
    const bool vast = 1.0 * file.size().x * file.size().y > 2e8;
    double brightest = 0.0;
    for (int band = 1; band <= bands; ++band) {
        std::array<double, 2> range{};
        FROM_GDAL(GDALComputeRasterMinMax)(file.band(band), vast ? TRUE : FALSE, range.data());
        brightest = std::max(brightest, range[1]);
    }
    if (brightest < 2.0) return 1.0;
    for (const double white : {255.0, 4095.0, 16'383.0, 65'535.0})
        if (brightest <= white) return white;
    return brightest;
}

// Red, green, blue and opacity at 8 bits, whatever the file has.
class PhotoBands {
public:
    // `unit_white` is white, among real numbers that are up to about 1.
    PhotoBands(const RasterSource& source, double unit_white) : unit_white_{unit_white} {
        const GdalRaster& file = source.raster();
        const bool plain = (file.driver() == "PNG" || file.driver() == "JPEG") && file.bytes_per_value() == 1;
        if (plain)
            hold(decode_picture(source.files().bytes(largest_picture_bytes), source.files().source()));
        else if (file.has_palette())
            rgba_ = file.translated({"-of", "VRT", "-ot", "Byte", "-expand", "rgba", "-a_nodata", "none"});
        else
            rgba_ = scaled(file, source.files().source());
        if (!rgba_) throw InputError{source.files().source(), "its bands cannot be read as colours"};
        FROM_GDAL(GDALSetRasterColorInterpretation)(rgba_.band(4), GCI_AlphaBand);
    }

    [[nodiscard]] GdalRaster& rgba() { return rgba_; }
    [[nodiscard]] bool in_units() const { return in_units_; }

private:
    // Our own decoders turn a photograph upright, and refuse more damage than GDAL's do.
    void hold(Image<Rgba8> picture) {
        picture_ = std::move(picture);
        rgba_ = GdalRaster{FROM_GDAL(GDALCreate)(FROM_GDAL(GDALGetDriverByName)("MEM"), "", picture_.width(),
                                                 picture_.height(), 0, GDT_Byte, nullptr)};
        for (int channel = 0; channel < 4; ++channel) {
            std::array<std::string, 3> words{
                fmt::format("DATAPOINTER={}", fmt::ptr(&picture_(0, 0)[channel])), "PIXELOFFSET=4",
                fmt::format("LINEOFFSET={}", 4 * picture_.width())};
            std::array<char*, 4> options{words[0].data(), words[1].data(), words[2].data(), nullptr};
            FROM_GDAL(GDALAddBand)(rgba_.handle(), GDT_Byte, options.data());
        }
    }

    [[nodiscard]] GdalRaster scaled(const GdalRaster& file, const Source& source) {
        const int count = file.band_count();
        const int colours = count >= 3 ? 3 : 1;
        const double own_white = white_of(file, colours);
        in_units_ = own_white == 1.0;
        const std::string white = fmt::to_string(in_units_ ? unit_white_ : own_white);
        std::vector<std::string> words{"-of", "VRT", "-ot", "Byte", "-a_nodata", "none", "-mask", "none"};
        std::array bands{1, colours == 3 ? 2 : 1, colours};
        for (int band = 1; band <= count; ++band) {
            const GDALColorInterp meaning = FROM_GDAL(GDALGetRasterColorInterpretation)(file.band(band));
            if (meaning >= GCI_RedBand && meaning <= GCI_BlueBand) bands.at(meaning - GCI_RedBand) = band;
        }
        const int mask_flags = FROM_GDAL(GDALGetMaskFlags)(file.first_band());
        if (count > colours + ((mask_flags & GMF_ALPHA) != 0 ? 1 : 0))
            note_warning(source, fmt::format("it has {} bands, of which {} used", count,
                                             colours == 3 ? "three are" : "one is"));
        for (int channel = 1; const int band : bands)
            words.insert(words.end(), {"-b", std::to_string(band), fmt::format("-scale_{}", channel++), "0",
                                       white, "0", "255"});
        words.insert(words.end(), {"-b", "mask"});
        // A pixel is void only if all its colours are, and not if its red alone is.
        if (int declared = 0; mask_flags == GMF_NODATA && count > 1) {
            const double value = FROM_GDAL(GDALGetRasterNoDataValue)(file.first_band(), &declared);
            joint_ = file.translated(
                {"-of", "VRT", "-a_nodata", "none", "-mo",
                 fmt::format("NODATA_VALUES={}",
                             fmt::join(std::vector(static_cast<std::size_t>(count), value), " "))});
        }
        return (joint_ ? joint_ : file).translated(words);
    }

    double unit_white_;
    bool in_units_ = false;
    Image<Rgba8> picture_;
    GdalRaster joint_;
    GdalRaster rgba_;
};

void note_picture(const Image<Rgba8>& picture) {
    note_extract({reinterpret_cast<const char*>(picture.row(0)), picture.values().size_bytes()});
}

class PhotoReader {
public:
    PhotoReader(const std::filesystem::path& path, const ElevationFacts& ground, double unit_white)
        : source_{path, RasterUse::photograph},
          bands_{source_, unit_white},
          ground_{ground},
          area_{ground.area} {}

    // That the picture which was read covers.
    [[nodiscard]] const Area& area() const { return area_; }
    [[nodiscard]] bool in_units() const { return bands_.in_units(); }

    Image<Rgba8> read() {
        const std::optional<GeoTransform> own = source_.placement();
        std::optional<CoordinateSystem> system = source_.system();
        const bool on_globe = system && (system->is_geographic() || system->is_projected());
        if (own && on_globe)
            if (std::optional<Image<Rgba8>> picture = warped(*own, *system)) return std::move(*picture);
        if (ground_.grid_system.empty() && !(own && on_globe)) return pixels_of(bands_.rgba());

        // A world file with no system of its own is in the elevation file's, or else in degrees.
        const std::optional<CoordinateSystem> grid =
            CoordinateSystem::of_projection_file(ground_.grid_system);
        if (own && grid)
            if (std::optional<Image<Rgba8>> picture = warped(*own, *grid)) return std::move(*picture);
        if (own && grid && !on_globe && std::abs((*own)[0]) <= 360.0 && std::abs((*own)[3]) <= 90.0 &&
            std::abs((*own)[1]) < 0.02)
            if (std::optional<Image<Rgba8>> picture = warped(*own, grid->geographic_for(ground_.body)))
                return std::move(*picture);
        if (!grid || (own && on_globe && source_.raster().driver() == "GTiff"))
            fail("none of it lies on the elevation file");
        if (own)
            warn(
                "where it says that it lies, none of it is on the elevation file, so it is laid on that "
                "file's grid");
        if (std::optional<Image<Rgba8>> picture = warped(over_grid(), *grid)) return std::move(*picture);
        fail("it is wholly transparent");
    }

private:
    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError{source_.files().source(), cause};
    }
    void warn(const std::string& cause) const { note_warning(source_.files().source(), cause); }

    [[nodiscard]] GeoTransform over_grid() {
        const dvec2 scale = dvec2{ground_.posts} / dvec2{bands_.rgba().size()};
        GeoTransform t = ground_.grid_placement;
        if (t[5] > 0.0 && t[2] == 0.0 && t[4] == 0.0)
            t = {t[0], t[1], 0.0, t[3] + t[5] * ground_.posts.y, 0.0, -t[5]};  // rows that run north
        return {t[0], t[1] * scale.x, t[2] * scale.y, t[3], t[4] * scale.x, t[5] * scale.y};
    }

    // A site's picture would be a few pixels of one that spanned all the layers round it.
    [[nodiscard]] Area footprint(const GeoTransform& placement, const CoordinateSystem& system) {
        const GdalSession unheard;
        const auto to_map =
            Reprojection::between(system, system.geographic_for(ground_.body).map_about(ground_.origin));
        constexpr int steps = 16;
        Area own{Place{infinity}, Place{-infinity}};
        for (int i = 0; i < square(steps + 1); ++i) {
            const dvec2 pixel =
                dvec2{bands_.rgba().size()} * dvec2{i % (steps + 1), i / (steps + 1)} / double{steps};
            const std::optional<dvec2> place = to_map ? (*to_map)(placed_by(placement, pixel)) : std::nullopt;
            if (!place) return ground_.area;
            own = own.joined({*place, *place});
        }
        own = {glm::max(own.low, ground_.area.low), glm::min(own.high, ground_.area.high)};
        const dvec2 share = (own.high - own.low) / (ground_.area.high - ground_.area.low);
        return std::min(share.x, share.y) > 0.0 && std::max(share.x, share.y) < 0.5 ? own : ground_.area;
    }

    // Nothing if none of it falls on the ground.
    [[nodiscard]] std::optional<Image<Rgba8>> warped(const GeoTransform& placement,
                                                     const CoordinateSystem& system) {
        GdalRaster& rgba = bands_.rgba();
        rgba.set_placement(placement);
        const Area& area = area_ = footprint(placement, system);
        const std::string side_px =
            fmt::to_string(std::clamp(std::max(rgba.size().x, rgba.size().y) * 3 / 2, 256, largest_photo_px));
        const GdalSession session;
        const GdalRaster on_map =
            rgba.warped({"-of", "MEM", "-r", "bilinear", "-dstalpha", "-wm", "32", "-s_srs",
                         unwrapped(system, placement, rgba.size(), ground_.body).well_known_text(), "-t_srs",
                         system.geographic_for(ground_.body).map_about(ground_.origin).well_known_text(),
                         "-te", fmt::to_string(area.low.x), fmt::to_string(area.low.y),
                         fmt::to_string(area.high.x), fmt::to_string(area.high.y), "-ts", side_px, side_px});
        if (!on_map) fail("it cannot be put on the scene's map, and may be cut off: " + session.failure());
        Image<Rgba8> picture = pixels_of(on_map);
        if (std::ranges::all_of(picture.values(), [](Rgba8 pixel) { return pixel.a == 0; }))
            return std::nullopt;
        return picture;
    }

    [[nodiscard]] Image<Rgba8> pixels_of(const GdalRaster& rgba) const {
        Image<Rgba8> picture{glm::min(rgba.size(), largest_photo_px)};
        if (FROM_GDAL(GDALDatasetRasterIO)(rgba.handle(), GF_Read, 0, 0, rgba.size().x, rgba.size().y,
                                           picture.row(0), picture.width(), picture.height(), GDT_Byte, 4,
                                           nullptr, 4, 4 * picture.width(), 1) != CE_None)
            fail("it cannot be read; the file may be cut off");
        return picture;
    }

    GdalSession session_;
    RasterSource source_;
    PhotoBands bands_;
    const ElevationFacts& ground_;
    Area area_;
};

}  // namespace

Photo read_photo(const std::filesystem::path& path, const ElevationFacts& ground) {
    PhotoReader reader{path, ground, 1.0};
    Image<Rgba8> picture = reader.read();
    note_picture(picture);
    return Photo::of(reader.area(), std::move(picture));
}

Photo read_albedo(const std::filesystem::path& path, const ElevationFacts& ground) {
    PhotoReader reader{path, ground, Photo::whitest_in_map};
    Image<Rgba8> picture = reader.read();
    dvec2 sums{0.0};  // of what it holds, and of how much it covers
    for (const Rgba8 pixel : picture.values()) sums += dvec2{pixel.g / 255.0, 1.0} * (pixel.a / 255.0);
    if (sums[0] == 0.0) throw InputError{{path}, "it is black all over, and no soil is"};
    const double gain =
        reader.in_units() ? 1.0 : usual_lunar_albedo / Photo::whitest_in_map * sums[1] / sums[0];
    for (Rgba8& pixel : picture.values()) pixel.g = to_byte(static_cast<float>(gain * pixel.g / 255.0));
    note_picture(picture);
    return Photo::of(reader.area(), std::move(picture));
}

Photo read_photo(const std::filesystem::path& path, Body body, LatLon origin, Area area) {
    return read_photo(path, {.body = body, .origin = origin, .area = area});
}

}  // namespace eyepoint
