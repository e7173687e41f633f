#include "io/elevation_file.h"

#include <fmt/format.h>
#include <gdal_priv.h>
#include <gdal_utils.h>

#include <array>

#include "core/text.h"
#include "io/ascii_grid.h"
#include "io/geodesy.h"
#include "io/height_units.h"
#include "io/text_file.h"
#include "terrain/terrain.h"

namespace eyepoint {
namespace {

constexpr double most_posts = 5e6;
constexpr double most_file_posts = 4e9;
constexpr int margin_posts = 128;

// Formats that hold heights themselves, and none that can name a server.
constexpr std::array<const char*, 19> drivers{
    "GTiff", "SRTMHGT", "AAIGrid", "DTED", "USGSDEM", "PDS", "PDS4", "ISIS3", "EHdr", "ENVI",
    "HFA",   "BT",      "GSAG",    "GSBG", "GS7BG",   "XYZ", "SAGA", "PNG",   nullptr};

class ElevationReader {
public:
    explicit ElevationReader(const ElevationRequest& request) : request_{request} {
        facts_.path = request.path;
        open(request.path);
        find_system(request.body);
        const dvec2 centre = transformed(0.5 * dvec2{facts_.posts}, *transform_to(geographic_));
        if (!std::isfinite(centre.x) || std::abs(centre.y) > 90.0)
            fail("its centre lies nowhere on the globe; its projection may be wrong");
        units_ = HeightUnits::of(*file_->GetRasterBand(1), facts_.body);
        if (request.white_m) {
            const GDALDataType type = file_->GetRasterBand(1)->GetRasterDataType();
            if (type != GDT_Byte && type != GDT_UInt16) fail("white_m is only for a picture of 8 or 16 bits");
            units_ = {.scale_m = *request.white_m / (type == GDT_Byte ? 255.0 : 65'535.0),
                      .datum_m = units_.datum_m};
        }
        facts_.origin = {request.latitude_deg.value_or(centre.y),
                         request.longitude_deg.value_or(wrap_signed_deg(centre.x))};
        map_ = map_system(geographic_, facts_.origin);
        measure();
    }

    Elevation read() {
        // Posts a little closer than the file's lose next to nothing to resampling, even on a turned grid.
        const dvec2 extent_m = facts_.area.high - facts_.area.low;
        const double spacing_m =
            std::max({0.75 * facts_.post_spacing_m, std::sqrt(extent_m.x * extent_m.y / most_posts),
                      std::max(extent_m.x, extent_m.y) / 8000.0});
        facts_.fitted_spacing_m = std::max(spacing_m, facts_.post_spacing_m);
        const ivec2 regions{
            glm::ceil((extent_m / spacing_m + 2.0 * margin_posts) / double{largest_region_posts})};
        const ivec2 spacings = regions * largest_region_posts;
        HeightPatch patch{facts_.area.centre() - 0.5 * spacing_m * dvec2{spacings}, spacing_m,
                          Image<double>{spacings + 1}};
        const GDALDatasetUniquePtr overview =
            facts_.fitted_spacing_m > 2.5 * facts_.post_spacing_m ? overview_of_file() : nullptr;
        warp_into(patch, overview ? *overview : *file_,
                  overview ? 1.0 : facts_.post_spacing_m / facts_.fitted_spacing_m);
        if (std::ranges::all_of(patch.heights_m.values(),
                                [](double height_m) { return std::isnan(height_m); }))
            fail("it holds no heights: every post is void, or not a number");
        report(0.75);
        FittedTerrain terrain = fit_terrain(std::move(patch), margin_posts);
        report(0.9);
        if (facts_.fitted_spacing_m > 1.5 * facts_.post_spacing_m) add_inset(terrain);
        facts_.rms_error_m = rms_error_m({terrain.base_height_m, terrain.reliefs()});
        facts_.void_share = void_share(overview ? *overview : *file_);
        facts_.raster_bytes = 1.0 * facts_.posts.x * facts_.posts.y *
                              GDALGetDataTypeSizeBytes(file_->GetRasterBand(1)->GetRasterDataType());
        for (const auto& layer : terrain.layers) facts_.fitted_bytes += static_cast<double>(layer->bytes());
        report(1.0);
        return {facts_, std::move(terrain)};
    }

private:
    using Transform = std::unique_ptr<OGRCoordinateTransformation>;

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError{
            {facts_.path},
            session_.failure().empty() ? cause : fmt::format("{} ({})", cause, session_.failure())};
    }

    void report(double share) const {
        if (request_.on_progress) request_.on_progress(share);
    }

    [[nodiscard]] GDALDatasetUniquePtr translated(GDALDataset& from, const std::vector<std::string>& words,
                                                  bool reported = false) {
        CPLStringList arguments;
        for (const std::string& word : words) arguments.AddString(word.c_str());
        GDALTranslateOptions* options = GDALTranslateOptionsNew(arguments.List(), nullptr);
        if (reported)
            GDALTranslateOptionsSetProgress(
                options,
                [](double share, const char*, void* reader) {
                    static_cast<ElevationReader*>(reader)->report(0.6 * share);
                    return 1;
                },
                this);
        GDALDatasetUniquePtr result{GDALDataset::FromHandle(GDALTranslate("", &from, options, nullptr))};
        GDALTranslateOptionsFree(options);
        if (!result) fail("its heights cannot be read; the file may be cut off");
        return result;
    }

    // Every so many posts, from the file's own overviews if it has them. It is read a strip at a time.
    [[nodiscard]] GDALDatasetUniquePtr overview_of_file() {
        const ivec2 size = glm::max(
            ivec2{dvec2{facts_.posts} * std::min(1.3 * facts_.post_spacing_m / facts_.fitted_spacing_m, 1.0)},
            2);
        if (1.0 * size.x * size.y > 8.0 * most_posts) return nullptr;  // only a window of it is wanted
        return translated(
            *file_, {"-of", "MEM", "-b", "1", "-outsize", std::to_string(size.x), std::to_string(size.y)},
            true);
    }

    // A window round the origin at the file's own spacing, fitted to what the coarser fit left.
    void add_inset(FittedTerrain& terrain) {
        constexpr int spacings = 20 * largest_region_posts;
        facts_.inset_reach_m = (0.5 * spacings - largest_region_posts) * facts_.post_spacing_m;
        HeightPatch patch{Place{-0.5 * spacings * facts_.post_spacing_m}, facts_.post_spacing_m,
                          Image<double>{ivec2{spacings + 1}}};
        warp_into(patch, *file_, 1.0);
        const Image<double> coarse_m = Terrain{terrain.base_height_m, terrain.reliefs()}
                                           .patch(patch.origin, patch.spacing_m, patch.heights_m.size())
                                           .heights_m;
        for (int y = 0; y <= spacings; ++y)
            for (int x = 0; x <= spacings; ++x) {
                double& height_m = patch.heights_m(x, y);
                height_m = x % spacings == 0 || y % spacings == 0 || std::isnan(height_m)
                               ? 0.0
                               : height_m - coarse_m(x, y);
            }
        std::ranges::copy(fit_terrain(std::move(patch), largest_region_posts).layers,
                          std::back_inserter(terrain.layers));
    }

    // It is centred on the origin, with north at its top.
    void place_height_map() {
        if (!request_.spacing_m || !request_.white_m)
            fail(
                "a plain height map needs its scale: give `import` --spacing and --white, or the scene's "
                "[terrain] spacing_m and white_m");
        const dvec2 size_m = dvec2{facts_.posts} * *request_.spacing_m;
        const bool paletted = file_->GetRasterBand(1)->GetColorTable() != nullptr;
        picture_ = std::move(file_);
        std::vector<std::string> words{
            "-of",  "VRT",    paletted ? "-expand" : "-b", paletted ? "gray" : "1", "-a_nodata",
            "none", "-a_ullr"};
        for (const double corner_m : {0.0, size_m.y, size_m.x, 0.0})
            words.push_back(fmt::format("{}", corner_m));
        file_ = translated(*picture_, words);
    }

    void open(const std::filesystem::path& path) {
        require_file(path);
        if (lowercase(path.extension().string()) == ".asc") ascii_.emplace(path);
        const std::string name = ascii_ ? ascii_->name_for_gdal() : std::filesystem::absolute(path).string();
        file_.reset(GDALDataset::Open(name.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY, drivers.data()));
        for (const char* extension : {".LBL", ".lbl"})
            if (const auto label = std::filesystem::path{path}.replace_extension(extension);
                !file_ && label != path && exists(label))
                fail(fmt::format("open its label, {}, instead", label.string()));
        if (!file_ || file_->GetRasterCount() < 1)
            fail(
                "this is no elevation file that can be read, or it is damaged; expected GeoTIFF, SRTM .hgt, "
                "DTED, ASCII grid or PDS, or a scene named .toml");
        facts_.posts = {file_->GetRasterXSize(), file_->GetRasterYSize()};
        if (std::string_view{file_->GetDriverName()} == "PNG" || request_.spacing_m) place_height_map();
        if (file_->GetRasterCount() > 2)
            fail(fmt::format("it has {} bands, like a picture; an elevation file has one",
                             file_->GetRasterCount()));
        if (std::min(facts_.posts.x, facts_.posts.y) < 2 ||
            static_cast<double>(facts_.posts.x) * facts_.posts.y > most_file_posts)
            fail(fmt::format("it has {}x{} posts; the least is 2x2 and the most {:.0f} in all",
                             facts_.posts.x, facts_.posts.y, most_file_posts));
        // GDAL would pad an ENVI file that ends early with zeros.
        const double bytes = static_cast<double>(facts_.posts.x) * facts_.posts.y *
                             GDALGetDataTypeSizeBytes(file_->GetRasterBand(1)->GetRasterDataType());
        if (std::string_view{file_->GetDriverName()} == "ENVI" &&
            static_cast<double>(file_size(path)) < bytes)
            fail("it is shorter than its header says; the file may be cut off");
        if (file_->GetGeoTransform(to_file_units_.data()) != CE_None)
            fail("it does not say where its posts lie or how far apart they are");
    }

    void find_system(std::optional<Body> asked) {
        const OGRSpatialReference* stated = file_->GetSpatialRef();
        if (stated != nullptr && (stated->IsGeographic() != 0 || stated->IsProjected() != 0)) {
            system_ = *stated;
            system_.StripVertical();
            const double radius = system_.GetSemiMajor();
            facts_.body = radius < 3e6 ? Body::moon : Body::earth;
            if (std::abs(radius / radius_m(facts_.body) - 1.0) > 0.01)
                fail(
                    fmt::format("it maps a body of radius {:.0f} km, which is neither the Earth nor the Moon",
                                radius / 1000.0));
            if (asked && asked != facts_.body)
                fail(fmt::format("it maps the {}, but the scene's body is the other",
                                 facts_.body == Body::moon ? "Moon" : "Earth"));
        } else {
            // With no system stated, small steps within the globe's bounds are degrees; any others are
            // metres.
            facts_.body = asked.value_or(Body::earth);
            const dvec2 centre = in_file_units(0.5 * dvec2{facts_.posts});
            const bool degrees = !picture_ && std::abs(to_file_units_[1]) < 0.02 &&
                                 std::abs(centre.x) <= 360.0 && std::abs(centre.y) <= 90.0;
            system_ = geographic_system(facts_.body);
            if (!degrees) {
                const LatLon middle = picture_ ? LatLon{request_.latitude_deg.value_or(0.0),
                                                        request_.longitude_deg.value_or(0.0)}
                                               : LatLon{};
                system_ = map_system(system_, {});
                system_.SetAE(middle.latitude_deg, middle.longitude_deg, centre.x, centre.y);
            }
        }
        system_.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
        geographic_ = geographic_system(facts_.body);
        if (facts_.body == Body::moon)
            geographic_.CopyGeogCSFrom(&system_);  // PROJ relates no two lunar datums
        geographic_.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    }

    [[nodiscard]] dvec2 in_file_units(dvec2 pixel) const {
        const std::array<double, 6>& t = to_file_units_;
        return {t[0] + pixel.x * t[1] + pixel.y * t[2], t[3] + pixel.x * t[4] + pixel.y * t[5]};
    }

    [[nodiscard]] Transform transform_to(const OGRSpatialReference& target) const {
        Transform transform{OGRCreateCoordinateTransformation(&system_, &target)};
        if (!transform) fail("its projection is not understood");
        transform->SetEmitErrors(false);
        return transform;
    }

    [[nodiscard]] dvec2 transformed(dvec2 pixel, OGRCoordinateTransformation& transform) const {
        dvec2 point = in_file_units(pixel);
        return transform.Transform(1, &point.x, &point.y) != 0 ? point : dvec2{infinity};
    }

    // Finds the file's outline on the map, and its spacing where it is nearest the origin.
    void measure() {
        constexpr int samples = 32;
        const Transform to_map = transform_to(map_);
        Area area{Place{infinity}, Place{-infinity}};
        double nearest_m = infinity;
        for (int sample = 0; sample < square(samples + 1); ++sample) {
            const dvec2 pixel =
                dvec2{facts_.posts} * dvec2{sample % (samples + 1), sample / (samples + 1)} / double{samples};
            const Place place = transformed(pixel, *to_map);
            if (!std::isfinite(place.x + place.y)) continue;
            area = {glm::min(area.low, place), glm::max(area.high, place)};
            const double across_m = glm::distance(place, transformed(pixel + dvec2{1.0, 0.0}, *to_map));
            const double down_m = glm::distance(place, transformed(pixel + dvec2{0.0, 1.0}, *to_map));
            if (glm::length(place) >= nearest_m || !std::isfinite(across_m + down_m)) continue;
            nearest_m = glm::length(place);
            // Meridians crowd together at a pole, but add no detail there.
            facts_.post_spacing_m = std::max(std::min(across_m, down_m), 0.25 * std::max(across_m, down_m));
        }
        facts_.area = {glm::max(area.low, -request_.reach_m), glm::min(area.high, request_.reach_m)};
        if (!(facts_.area.low.x < facts_.area.high.x && facts_.area.low.y < facts_.area.high.y))
            fail(
                fmt::format("none of it lies within {} km of the scene's origin", request_.reach_m / 1000.0));
        if (!(facts_.post_spacing_m >= 0.001 && facts_.post_spacing_m <= 150'000.0))
            fail("its posts must be from 1 mm to 150 km apart");
    }

    // `scale` is the source's spacing over the patch's.
    void warp_into(HeightPatch& patch, GDALDataset& from, double scale) {
        const ivec2 size = patch.heights_m.size();
        std::ranges::fill(patch.heights_m.values(), std::nan(""));
        // GDAL draws straight into the patch, whose rows run northward.
        const GDALDatasetUniquePtr target{GetGDALDriverManager()->GetDriverByName("MEM")->Create(
            "", size.x, size.y, 0, GDT_Float64, nullptr)};
        CPLStringList band;
        band.SetNameValue("DATAPOINTER", fmt::format("{}", fmt::ptr(patch.heights_m.row(0))).c_str());
        target->AddBand(GDT_Float64, band.List());
        const Place corner = patch.origin - 0.5 * patch.spacing_m;
        std::array<double, 6> placement{corner.x, patch.spacing_m, 0.0, corner.y, 0.0, patch.spacing_m};
        target->SetGeoTransform(placement.data());
        target->SetSpatialRef(&map_);
        target->GetRasterBand(1)->SetNoDataValue(std::nan(""));

        char* system_text = nullptr;
        const std::array<const char*, 2> modern{"FORMAT=WKT2", nullptr};
        system_.exportToWkt(&system_text, modern.data());
        CPLStringList arguments;
        for (const char* word : {"-r", "cubic", "-et", "0.005", "-wm", "16", "-novshift", "-s_srs"})
            arguments.AddString(word);
        arguments.AddStringDirectly(system_text);
        // Left to guess the scale, GDAL blurs a file that wraps round the globe.
        for (const char* axis : {"XSCALE", "YSCALE"})
            arguments.AddString("-wo").AddString(fmt::format("{}={}", axis, scale).c_str());
        if (units_.void_value)
            arguments.AddString("-srcnodata").AddString(fmt::format("{}", *units_.void_value).c_str());
        session_.forget_failure();
        GDALWarpAppOptions* options = GDALWarpAppOptionsNew(arguments.List(), nullptr);
        GDALDatasetH source = &from;
        const bool warped = GDALWarp(nullptr, target.get(), 1, &source, options, nullptr) != nullptr;
        GDALWarpAppOptionsFree(options);
        if (!warped) fail("its heights cannot be read; the file may be cut off");
        for (double& height : patch.heights_m.values()) height = units_.to_metres(height);
    }

    [[nodiscard]] double rms_error_m(const Terrain& terrain) const {
        constexpr int samples = 48;
        const Transform to_map = transform_to(map_);
        const Transform from_map{to_map->GetInverse()};
        from_map->SetEmitErrors(false);
        std::array<double, 6> placement = to_file_units_;
        std::array<double, 6> to_pixels{};
        if (GDALInvGeoTransform(placement.data(), to_pixels.data()) == 0)
            fail("its posts lie along one line");
        double sum_m2 = 0.0;
        int count = 0;
        for (int sample = 0; sample < square(samples); ++sample) {
            dvec2 at = glm::mix(facts_.area.low, facts_.area.high,
                                (dvec2{sample % samples, sample / samples} + 0.5) / double{samples});
            if (from_map->Transform(1, &at.x, &at.y) == 0) continue;
            if (system_.IsGeographic() != 0 && at.x < to_file_units_[0]) at.x += 360.0;
            GDALApplyGeoTransform(to_pixels.data(), at.x, at.y, &at.x, &at.y);
            if (at != glm::clamp(at, dvec2{0.0}, dvec2{facts_.posts} - 1e-6)) continue;
            const ivec2 post{at};
            double value = std::nan("");
            if (file_->GetRasterBand(1)->RasterIO(GF_Read, post.x, post.y, 1, 1, &value, 1, 1, GDT_Float64, 0,
                                                  0) != CE_None)
                continue;
            const Place place = transformed(dvec2{post} + 0.5, *to_map);
            if (value == units_.void_value || std::isnan(units_.to_metres(value)) ||
                facts_.area.distance_m(place) != 0.0)
                continue;
            sum_m2 += square(terrain.height_m(place) - units_.to_metres(value));
            ++count;
        }
        return std::sqrt(sum_m2 / std::max(count, 1));
    }

    [[nodiscard]] double void_share(GDALDataset& file) const {
        const ivec2 posts{file.GetRasterXSize(), file.GetRasterYSize()};
        const ivec2 read = glm::min(posts, 1.0 * posts.x * posts.y > 2e8 ? 30 : 4000);
        std::vector<double> row(static_cast<std::size_t>(read.x));
        double voids = 0.0;
        for (int y = 0; y < read.y; ++y)
            if (file.GetRasterBand(1)->RasterIO(GF_Read, 0,
                                                static_cast<int>(std::int64_t{y} * posts.y / read.y), posts.x,
                                                1, row.data(), read.x, 1, GDT_Float64, 0, 0) == CE_None)
                voids += static_cast<double>(std::ranges::count_if(row, [&](double value) {
                    return value == units_.void_value || std::isnan(units_.to_metres(value));
                }));
        return voids / (read.x * read.y);
    }

    const ElevationRequest& request_;
    GdalSession session_;

    std::optional<AsciiGrid> ascii_;
    GDALDatasetUniquePtr picture_;  // that a height map's `file_` reads from
    GDALDatasetUniquePtr file_;
    std::array<double, 6> to_file_units_{};
    OGRSpatialReference system_;
    OGRSpatialReference geographic_;
    OGRSpatialReference map_;
    HeightUnits units_;
    ElevationFacts facts_;
};

}  // namespace

Elevation read_elevation(const ElevationRequest& request) { return ElevationReader{request}.read(); }

}  // namespace eyepoint
