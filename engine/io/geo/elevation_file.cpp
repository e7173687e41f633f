#include "io/geo/elevation_file.h"

#include <fmt/format.h>

#include <array>

#include "io/geo/elevation_raster.h"
#include "io/text/input_record.h"
#include "terrain/terrain.h"

namespace eyepoint {
namespace {

constexpr double most_posts = 5e6;
constexpr int margin_posts = 128;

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
        HeightPatch patch =
            patch_to_fit(facts_.area, {0.75 * facts_.post_spacing_m, most_posts, 8000.0}, margin_posts);
        facts_.fitted_spacing_m = std::max(patch.spacing_m, facts_.post_spacing_m);
        const GdalRaster overview =
            facts_.fitted_spacing_m > 2.5 * facts_.post_spacing_m
                ? raster_.overview(facts_.fitted_spacing_m, [this](double share) { report(0.6 * share); })
                : GdalRaster{};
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
        facts_.rms_error_m = raster_.rms_error_m({terrain.base_height_m, terrain.reliefs()}, facts_.area);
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
    void report(double share) const {
        if (request_.on_progress) request_.on_progress(share);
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

    void warp_into(HeightPatch& patch, const GdalRaster& from, double scale) {
        raster_.warp_into(patch, from, scale);
        note_heights(patch);
    }

    [[nodiscard]] double void_share(const GdalRaster& file) const {
        const ivec2 posts = file.size();
        const ivec2 read = glm::min(posts, 1.0 * posts.x * posts.y > 2e8 ? 30 : 4000);
        std::vector<double> row(static_cast<std::size_t>(read.x));
        double voids = 0.0;
        for (int y = 0; y < read.y; ++y)
            if (file.read_row({0, static_cast<int>(std::int64_t{y} * posts.y / read.y)}, posts.x, row))
                voids += static_cast<double>(
                    std::ranges::count_if(row, [&](double value) { return raster_.is_void(value); }));
        return voids / (read.x * read.y);
    }

    const ElevationRequest& request_;
    ElevationRaster raster_;
    ElevationFacts facts_ = raster_.facts();
};

}  // namespace

Elevation read_elevation(const ElevationRequest& request) { return ElevationReader{request}.read(); }

}  // namespace eyepoint
