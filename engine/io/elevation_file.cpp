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

constexpr double farthest_m = 400'000.0;
constexpr double most_posts = 5e6;
constexpr double most_file_posts = 4e9;
constexpr int margin_posts = 128;

// Formats that hold heights themselves, and none that can name a server.
constexpr std::array<const char*, 18> drivers{"GTiff", "SRTMHGT", "AAIGrid", "DTED", "USGSDEM", "PDS",
                                              "PDS4",  "ISIS3",   "EHdr",    "ENVI", "HFA",     "BT",
                                              "GSAG",  "GSBG",    "GS7BG",   "XYZ",  "SAGA",    nullptr};

class ElevationReader {
public:
    explicit ElevationReader(const ElevationRequest& request) {
        facts_.path = request.path;
        open(request.path);
        find_system(request.body);
        const dvec2 centre = transformed(0.5 * dvec2{facts_.posts}, *transform_to(geographic_));
        if (!std::isfinite(centre.x) || std::abs(centre.y) > 90.0)
            fail("its centre lies nowhere on the globe; its projection may be wrong");
        units_ = HeightUnits::of(*file_->GetRasterBand(1), facts_.body);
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
        warp_into(patch);
        for (double& height : patch.heights_m.values()) height = units_.to_metres(height);
        if (std::ranges::all_of(patch.heights_m.values(),
                                [](double height_m) { return std::isnan(height_m); }))
            fail("it holds no heights: every post is void, or not a number");
        FittedTerrain terrain = fit_terrain(std::move(patch), margin_posts);
        facts_.rms_error_m = rms_error_m({terrain.base_height_m, terrain.reliefs()});
        facts_.void_share = void_share();
        facts_.raster_bytes = 1.0 * facts_.posts.x * facts_.posts.y *
                              GDALGetDataTypeSizeBytes(file_->GetRasterBand(1)->GetRasterDataType());
        for (const auto& layer : terrain.layers) facts_.fitted_bytes += static_cast<double>(layer->bytes());
        return {facts_, std::move(terrain)};
    }

private:
    using Transform = std::unique_ptr<OGRCoordinateTransformation>;

    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError{
            {facts_.path},
            session_.failure().empty() ? cause : fmt::format("{} ({})", cause, session_.failure())};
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
            const bool degrees = std::abs(to_file_units_[1]) < 0.02 && std::abs(centre.x) <= 360.0 &&
                                 std::abs(centre.y) <= 90.0;
            system_ = geographic_system(facts_.body);
            if (!degrees) {
                system_ = map_system(system_, {});
                system_.SetAE(0.0, 0.0, centre.x, centre.y);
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
        facts_.area = {glm::max(area.low, -farthest_m), glm::min(area.high, farthest_m)};
        if (!(facts_.area.low.x < facts_.area.high.x && facts_.area.low.y < facts_.area.high.y))
            fail(fmt::format("none of it lies within {} km of the scene's origin", farthest_m / 1000.0));
        if (!(facts_.post_spacing_m >= 0.001 && facts_.post_spacing_m <= 150'000.0))
            fail("its posts must be from 1 mm to 150 km apart");
    }

    void warp_into(HeightPatch& patch) {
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
        const double scale = facts_.post_spacing_m / facts_.fitted_spacing_m;
        for (const char* axis : {"XSCALE", "YSCALE"})
            arguments.AddString("-wo").AddString(fmt::format("{}={}", axis, scale).c_str());
        if (units_.void_value)
            arguments.AddString("-srcnodata").AddString(fmt::format("{}", *units_.void_value).c_str());
        session_.forget_failure();
        GDALWarpAppOptions* options = GDALWarpAppOptionsNew(arguments.List(), nullptr);
        GDALDatasetH source = file_.get();
        const bool warped = GDALWarp(nullptr, target.get(), 1, &source, options, nullptr) != nullptr;
        GDALWarpAppOptionsFree(options);
        if (!warped) fail("its heights cannot be read; the file may be cut off");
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

    [[nodiscard]] double void_share() const {
        const ivec2 read = glm::min(facts_.posts, 4000);
        std::vector<double> row(static_cast<std::size_t>(read.x));
        double voids = 0.0;
        for (int y = 0; y < read.y; ++y)
            if (file_->GetRasterBand(1)->RasterIO(
                    GF_Read, 0, static_cast<int>(std::int64_t{y} * facts_.posts.y / read.y), facts_.posts.x,
                    1, row.data(), read.x, 1, GDT_Float64, 0, 0) == CE_None)
                voids += static_cast<double>(std::ranges::count_if(row, [&](double value) {
                    return value == units_.void_value || std::isnan(units_.to_metres(value));
                }));
        return voids / (read.x * read.y);
    }

    GdalSession session_;

    std::optional<AsciiGrid> ascii_;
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
