#include "io/geo/elevation_file.h"

#include <fmt/format.h>
#include <gdal.h>

#include <array>

#include "io/geo/elevation_raster.h"
#include "io/text/input_record.h"
#include "terrain/terrain.h"

namespace eyepoint {
namespace {

constexpr double most_posts = 5e6;
constexpr int margin_posts = 128;

// GDAL draws straight into the patch, whose rows run northward.
GdalRaster raster_over(HeightPatch& patch, const CoordinateSystem& map) {
    const ivec2 size = patch.heights_m.size();
    GdalRaster raster{FROM_GDAL(GDALCreate)(FROM_GDAL(GDALGetDriverByName)("MEM"), "", size.x, size.y, 0,
                                            GDT_Float64, nullptr)};
    std::string address = fmt::format("DATAPOINTER={}", fmt::ptr(patch.heights_m.row(0)));
    std::array<char*, 2> band{address.data(), nullptr};
    FROM_GDAL(GDALAddBand)(raster.handle(), GDT_Float64, band.data());
    const Place corner = patch.origin - 0.5 * patch.spacing_m;
    std::array<double, 6> placement{corner.x, patch.spacing_m, 0.0, corner.y, 0.0, patch.spacing_m};
    FROM_GDAL(GDALSetGeoTransform)(raster.handle(), placement.data());
    FROM_GDAL(GDALSetSpatialRef)(raster.handle(), map.handle());
    FROM_GDAL(GDALSetRasterNoDataValue)(raster.first_band(), std::nan(""));
    return raster;
}

// To the centimetre, so that the last bits of one GDAL's resampling against another's seldom count.
void note_heights(const HeightPatch& patch) {
    std::vector<std::int32_t> heights_cm;
    heights_cm.reserve(patch.heights_m.values().size());
    for (const double height_m : patch.heights_m.values())
        heights_cm.push_back(std::isnan(height_m) ? 0
                                                  : static_cast<std::int32_t>(std::lround(100.0 * height_m)));
    note_extract({reinterpret_cast<const char*>(heights_cm.data()), std::span{heights_cm}.size_bytes()});
}

// A void that some tool has blended with its neighbours is no longer any one value.
void warn_of_leaps(const HeightPatch& patch, const std::string& path) {
    double leap_m = 0.0;
    for (int y = 1; y < patch.heights_m.height(); ++y)
        for (int x = 1; x < patch.heights_m.width(); ++x)
            for (const double before_m : {patch.heights_m(x - 1, y), patch.heights_m(x, y - 1)})
                leap_m = std::fmax(leap_m, std::abs(patch.heights_m(x, y) - before_m));
    if (leap_m > std::max(800.0, 10.0 * patch.spacing_m))
        note_warning({path}, fmt::format("its heights leap by {:.0f} m from one post to the next, as no "
                                         "cliff does; it may have voids that it does not mark",
                                         leap_m));
}

class ElevationReader {
public:
    explicit ElevationReader(const ElevationRequest& request) : request_{request}, raster_{request} {}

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
        const GdalRaster overview =
            facts_.fitted_spacing_m > 2.5 * facts_.post_spacing_m ? overview_of_file() : GdalRaster{};
        warp_into(patch, overview ? overview : raster_.file(),
                  overview ? 1.0 : facts_.post_spacing_m / facts_.fitted_spacing_m);
        facts_.heights_m = {infinity, -infinity};
        for (const double height_m : patch.heights_m.values())
            facts_.heights_m = {std::fmin(facts_.heights_m[0], height_m),
                                std::fmax(facts_.heights_m[1], height_m)};
        if (facts_.heights_m[0] > facts_.heights_m[1])
            raster_.fail(
                "it holds no heights: every post is void, not a number, or over 100 km from the datum");
        warn_of_leaps(patch, facts_.path);
        report(0.75);
        FittedTerrain terrain = fit_terrain(std::move(patch), margin_posts);
        report(0.9);
        if (facts_.fitted_spacing_m > 1.5 * facts_.post_spacing_m) add_inset(terrain);
        facts_.rms_error_m = rms_error_m({terrain.base_height_m, terrain.reliefs()});
        facts_.void_share = void_share(overview ? overview : raster_.file());
        if (facts_.void_share > 0.0)
            note_warning({facts_.path},
                         fmt::format("{:.3g}% of its posts are void, and were filled from around them",
                                     100.0 * facts_.void_share));
        for (const auto& layer : terrain.layers) facts_.fitted_bytes += static_cast<double>(layer->bytes());
        report(1.0);
        return {facts_, std::move(terrain)};
    }

private:
    [[nodiscard]] bool is_void(double value) const {
        return value == raster_.units().void_value || std::isnan(raster_.units().to_metres(value));
    }

    void report(double share) const {
        if (request_.on_progress) request_.on_progress(share);
    }

    // Every so many posts, from the file's own overviews if it has them. It is read a strip at a time.
    [[nodiscard]] GdalRaster overview_of_file() {
        const ivec2 size = glm::max(
            ivec2{dvec2{facts_.posts} * std::min(1.3 * facts_.post_spacing_m / facts_.fitted_spacing_m, 1.0)},
            2);
        if (1.0 * size.x * size.y > 8.0 * most_posts) return {};  // only a window of it is wanted
        GdalRaster overview = raster_.file().translated(
            {"-of", "MEM", "-b", "1", "-outsize", std::to_string(size.x), std::to_string(size.y)},
            [this](double share) { report(0.6 * share); });
        if (!overview) raster_.fail_to_read();
        return overview;
    }

    // A window round the origin at the file's own spacing, fitted to what the coarser fit left.
    void add_inset(FittedTerrain& terrain) {
        constexpr int spacings = 20 * largest_region_posts;
        facts_.inset_reach_m = (0.5 * spacings - largest_region_posts) * facts_.post_spacing_m;
        HeightPatch patch{Place{-0.5 * spacings * facts_.post_spacing_m}, facts_.post_spacing_m,
                          Image<double>{ivec2{spacings + 1}}};
        warp_into(patch, raster_.file(), 1.0);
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

    // `scale` is the source's spacing over the patch's.
    void warp_into(HeightPatch& patch, const GdalRaster& from, double scale) {
        std::ranges::fill(patch.heights_m.values(), std::nan(""));
        const GdalRaster target = raster_over(patch, raster_.map());
        std::vector<std::string> words{"-r", "cubic", "-et", "0.005", "-wm", "16", "-novshift"};
        words.insert(words.end(), {"-s_srs", raster_.system().well_known_text()});
        // Left to guess the scale, GDAL blurs a file that wraps round the globe.
        for (const char* axis : {"XSCALE", "YSCALE"})
            words.insert(words.end(), {"-wo", fmt::format("{}={}", axis, scale)});
        if (raster_.units().void_value)
            words.insert(words.end(), {"-srcnodata", fmt::to_string(*raster_.units().void_value)});
        raster_.forget_failure();
        if (!from.warp_onto(target, words)) raster_.fail_to_read();
        for (double& height : patch.heights_m.values()) height = raster_.units().to_metres(height);
        note_heights(patch);
    }

    [[nodiscard]] double rms_error_m(const Terrain& terrain) const {
        constexpr int samples = 48;
        const Reprojection to_map = raster_.reprojection_to(raster_.map());
        const Reprojection from_map = to_map.inverse();
        std::array<double, 6> placement = raster_.to_file_units();
        std::array<double, 6> to_pixels{};
        if (FROM_GDAL(GDALInvGeoTransform)(placement.data(), to_pixels.data()) == 0)
            raster_.fail("its posts lie along one line");
        double sum_m2 = 0.0;
        int count = 0;
        for (int sample = 0; sample < square(samples); ++sample) {
            const std::optional<dvec2> in_file =
                from_map(glm::mix(facts_.area.low, facts_.area.high,
                                  (dvec2{sample % samples, sample / samples} + 0.5) / double{samples}));
            if (!in_file) continue;
            dvec2 at = *in_file;
            if (raster_.system().is_geographic()) at.x -= 360.0 * std::floor((at.x - placement[0]) / 360.0);
            FROM_GDAL(GDALApplyGeoTransform)(to_pixels.data(), at.x, at.y, &at.x, &at.y);
            if (at != glm::clamp(at, dvec2{0.0}, dvec2{facts_.posts} - 1e-6)) continue;
            const ivec2 post{at};
            double value = std::nan("");
            if (!raster_.file().read_row(post, 1, {&value, 1})) continue;
            const Place place = raster_.transformed(dvec2{post} + 0.5, to_map);
            if (is_void(value) || facts_.area.distance_m(place) != 0.0) continue;
            sum_m2 += square(terrain.height_m(place) - raster_.units().to_metres(value));
            ++count;
        }
        return std::sqrt(sum_m2 / std::max(count, 1));
    }

    [[nodiscard]] double void_share(const GdalRaster& file) const {
        const ivec2 posts = file.size();
        const ivec2 read = glm::min(posts, 1.0 * posts.x * posts.y > 2e8 ? 30 : 4000);
        std::vector<double> row(static_cast<std::size_t>(read.x));
        double voids = 0.0;
        for (int y = 0; y < read.y; ++y)
            if (file.read_row({0, static_cast<int>(std::int64_t{y} * posts.y / read.y)}, posts.x, row))
                voids += static_cast<double>(
                    std::ranges::count_if(row, [&](double value) { return is_void(value); }));
        return voids / (read.x * read.y);
    }

    const ElevationRequest& request_;
    ElevationRaster raster_;
    ElevationFacts facts_ = raster_.facts();
};

}  // namespace

Elevation read_elevation(const ElevationRequest& request) { return ElevationReader{request}.read(); }

}  // namespace eyepoint
