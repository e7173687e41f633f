#include "io/geo/elevation_raster.h"

#include <fmt/format.h>
#include <gdal.h>

#include "core/text.h"
#include "io/text/input_record.h"
#include "io/text/measures.h"

namespace eyepoint {
namespace {

constexpr double most_file_posts = 4e9;

ElevationFacts facts_of_posts(const RasterSource& source, const std::filesystem::path& path) {
    const ivec2 posts = source.raster().size();
    if (std::min(posts.x, posts.y) < 2 || 1.0 * posts.x * posts.y > most_file_posts)
        throw InputError{source.files().source(),
                         fmt::format("it has {}x{} posts; the least is 2x2 and the most {:.0f} in all",
                                     posts.x, posts.y, most_file_posts)};
    return {.path = path,
            .posts = posts,
            .raster_bytes = 1.0 * posts.x * posts.y * source.raster().bytes_per_value()};
}

// A NetCDF file may name the unit of its first coordinate, and no system.
std::string unit_of_coordinates(const GdalRaster& file) {
    for (const char* name : {"lon", "longitude", "x"})
        if (const std::string unit = file.metadata(fmt::format("{}#units", name)); !unit.empty())
            return plain_name(unit);
    return "";
}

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

}  // namespace

void note_heights(const HeightPatch& patch) {
    std::vector<std::int32_t> heights_cm;
    heights_cm.reserve(patch.heights_m.values().size());
    for (const double height_m : patch.heights_m.values())
        heights_cm.push_back(std::isnan(height_m) ? 0
                                                  : static_cast<std::int32_t>(std::lround(100.0 * height_m)));
    note_extract({reinterpret_cast<const char*>(heights_cm.data()), std::span{heights_cm}.size_bytes()});
}

ElevationRaster::ElevationRaster(const ElevationRequest& request)
    : request_{request},
      source_{request.path, RasterUse::heights},
      facts_{facts_of_posts(source_, request.path)},
      to_file_units_{find_placement()},
      system_{find_system()},
      heights_{source_, request, facts_.body} {
    // A grid of the whole globe may end with its first meridian again, and GDAL would then not wrap round.
    if (const double round = 360.0 / std::abs(to_file_units_[1]);
        system_.is_geographic() && facts_.posts.x > round + 0.01 && round >= 2.0)
        facts_.posts.x = static_cast<int>(round + 0.01);
    heights_.place(to_file_units_, facts_.posts.x);
    facts_.grid_system = system_.well_known_text();
    facts_.grid_placement = to_file_units_;

    const CoordinateSystem geographic = system_.geographic_for(facts_.body);
    const dvec2 centre = transformed(0.5 * dvec2{facts_.posts}, reprojection_to(geographic));
    if (!std::isfinite(centre.x) || std::abs(centre.y) > 90.0)
        fail("its centre lies nowhere on the globe; its projection may be wrong");
    facts_.origin = {request.latitude_deg.value_or(centre.y),
                     request.longitude_deg.value_or(wrap_signed_deg(centre.x))};
    map_ = geographic.map_about(facts_.origin);
    measure();
    move_seam_away(geographic);
    heights_.judge_unit(facts_.post_spacing_m * std::max(facts_.posts.x, facts_.posts.y),
                        system_.is_projected() ? system_.unit_m() : 1.0);
}

void ElevationRaster::fail(const std::string& cause) const {
    throw InputError{source_.files().source(), !session_ || session_->failure().empty()
                                                   ? cause
                                                   : fmt::format("{} ({})", cause, session_->failure())};
}

// One that is given its spacing is centred on the origin, with north at its top.
GeoTransform ElevationRaster::find_placement() const {
    if (const std::optional<double>& spacing_m = request_.spacing_m) {
        if (const std::optional<CoordinateSystem> own = source_.raster().system();
            own && source_.raster().placement())
            note_warning(source_.files().source(),
                         "spacing_m takes the place of its own position and spacing");
        return {0.0, *spacing_m, 0.0, facts_.posts.y * *spacing_m, 0.0, -*spacing_m};
    }
    if (const std::optional<GeoTransform> own = source_.placement()) return *own;
    if (source_.is_picture() && !request_.encoding)
        fail(
            "a plain height map needs its scale: give `import` --spacing and --white, or the scene's "
            "[terrain] spacing_m and "
            "white_m. If its colours encode heights, give encoding in place of white");
    fail(
        "it does not say where its posts lie or how far apart they are; give `import` --spacing, or the "
        "scene's [terrain] spacing_m");
}

CoordinateSystem ElevationRaster::find_system() {
    std::optional<CoordinateSystem> stated = source_.system();
    facts_.body = request_.body.value_or(Body::earth);
    if (!stated || !(stated->is_geographic() || stated->is_projected())) return guess_system(stated);
    stated->drop_heights();
    const double radius = stated->equator_radius_m();
    facts_.body = radius < 3e6 ? Body::moon : Body::earth;
    if (std::abs(radius / radius_m(facts_.body) - 1.0) > 0.01)
        fail(fmt::format("it maps a body of radius {:.0f} km, which is neither the Earth nor the Moon",
                         radius / 1000.0));
    if (request_.body && request_.body != facts_.body)
        fail(fmt::format("it maps the {}, but the scene's body is the other",
                         facts_.body == Body::moon ? "Moon" : "Earth"));
    return request_.spacing_m ? guess_system({})
                              : unwrapped(*stated, to_file_units_, facts_.posts, facts_.body);
}

// GDAL does not interpolate between the two ends of a raster that goes round the globe.
void ElevationRaster::move_seam_away(const CoordinateSystem& geographic) {
    const Reprojection to_globe = reprojection_to(geographic);
    const auto longitude_deg = [&](double column) {
        return transformed({column, 0.5 * facts_.posts.y}, to_globe).x;
    };
    const double column_deg = 360.0 / facts_.posts.x;
    for (const double column : {1.5, 0.3 * facts_.posts.x, facts_.posts.x - 0.5})
        if (!(std::abs(wrap_signed_deg(longitude_deg(column) - longitude_deg(0.5) -
                                       (column - 0.5) * column_deg)) < 0.01 * column_deg))
            return;
    const double from_seam_deg = wrap_signed_deg(facts_.origin.longitude_deg - longitude_deg(0.5));
    const double from_seam_m = radius_m(facts_.body) * std::cos(glm::radians(facts_.origin.latitude_deg)) *
                               std::abs(glm::radians(from_seam_deg));
    if (std::abs(from_seam_deg) > 90.0 || from_seam_m > 1.5 * request_.reach_m) return;
    const int first =
        std::clamp(static_cast<int>((from_seam_deg + 180.0) / column_deg), 1, facts_.posts.x - 1);
    to_file_units_[0] += (first - facts_.posts.x) * to_file_units_[1];
    heights_.roll(first, to_file_units_);
    system_ = unwrapped(system_, to_file_units_, facts_.posts, facts_.body);
}

// With no system stated, small steps within the globe's bounds are degrees; any others are lengths.
CoordinateSystem ElevationRaster::guess_system(const std::optional<CoordinateSystem>& local) {
    const dvec2 centre = placed_by(to_file_units_, 0.5 * dvec2{facts_.posts});
    const std::string named = unit_of_coordinates(source_.raster());
    const double step = std::abs(to_file_units_[1]);
    const double unit_m =
        local && local->unit_m() != 1.0 ? local->unit_m() : length_unit_m(named).value_or(1.0);
    const bool may_be_degrees = !request_.spacing_m && unit_m == 1.0 && !length_unit_m(named) &&
                                std::abs(centre.x) <= 360.0 && std::abs(centre.y) <= 90.0;
    CoordinateSystem geographic = CoordinateSystem::geographic(facts_.body);
    if (may_be_degrees && (step < 0.02 || named.starts_with("degree"))) return geographic;
    if (may_be_degrees && step < 1.0 && !local && std::abs(to_file_units_[0]) > step)
        note_warning(source_.files().source(),
                     fmt::format("it names no coordinate system, so its posts are taken to be {:.4g} m "
                                 "apart; if those are degrees, put a .prj file beside it",
                                 step));
    // It is nowhere on the globe, so it lies about latitude and longitude 0, or about an origin that is far
    // from there.
    const LatLon origin{request_.latitude_deg.value_or(0.0), request_.longitude_deg.value_or(0.0)};
    const double origin_m = glm::length(MapProjection{facts_.body, {}}.place_of(origin));
    const bool follows_origin =
        request_.spacing_m ||
        origin_m > 1.5 * request_.reach_m + step * unit_m * glm::length(dvec2{facts_.posts});
    CoordinateSystem map = geographic.map_about(follows_origin ? origin : LatLon{},
                                                request_.spacing_m ? centre : centre * unit_m);
    if (!request_.spacing_m) map.count_in(unit_m);
    return map;
}

Reprojection ElevationRaster::reprojection_to(const CoordinateSystem& target) const {
    std::optional<Reprojection> to_target = Reprojection::between(system_, target);
    if (!to_target) fail("its projection is not understood");
    return std::move(*to_target);
}

dvec2 ElevationRaster::transformed(dvec2 pixel, const Reprojection& to_target) const {
    return to_target(placed_by(to_file_units_, pixel)).value_or(dvec2{infinity});
}

// Finds the file's outline on the map, and its spacing where it is nearest the origin.
void ElevationRaster::measure() {
    constexpr int samples = 32;
    const Reprojection to_map = reprojection_to(map_);
    Area area{Place{infinity}, Place{-infinity}};
    double nearest_m = infinity;
    for (int sample = 0; sample < square(samples + 1); ++sample) {
        const dvec2 pixel =
            dvec2{facts_.posts} * dvec2{sample % (samples + 1), sample / (samples + 1)} / double{samples};
        const Place place = transformed(pixel, to_map);
        if (!std::isfinite(place.x + place.y)) continue;
        area = area.joined({place, place});
        const double across_m = glm::distance(place, transformed(pixel + dvec2{1.0, 0.0}, to_map));
        const double down_m = glm::distance(place, transformed(pixel + dvec2{0.0, 1.0}, to_map));
        if (glm::length(place) >= nearest_m || !std::isfinite(across_m + down_m)) continue;
        nearest_m = glm::length(place);
        // Meridians crowd together at a pole, but add no detail there.
        facts_.post_spacing_m = std::max(std::min(across_m, down_m), 0.25 * std::max(across_m, down_m));
        facts_.coarser_spacing_m = std::max(across_m, down_m);
    }
    facts_.area = {glm::max(area.low, -request_.reach_m), glm::min(area.high, request_.reach_m)};
    if (!(facts_.area.low.x < facts_.area.high.x && facts_.area.low.y < facts_.area.high.y))
        fail(fmt::format("none of it lies within {} km of the scene's origin", request_.reach_m / 1000.0));
    if (!(facts_.post_spacing_m >= 0.001 && facts_.post_spacing_m <= 150'000.0))
        fail("its posts must be from 1 mm to 150 km apart");
}

GdalRaster ElevationRaster::overview(double spacing_m, std::function<void(double)> on_progress) const {
    const ivec2 size =
        glm::max(ivec2{dvec2{facts_.posts} * std::min(1.3 * facts_.post_spacing_m / spacing_m, 1.0)}, 2);
    if (1.0 * size.x * size.y > 4e7) return {};  // only a window of it is wanted
    GdalRaster overview = file().translated(
        {"-of", "MEM", "-b", "1", "-outsize", std::to_string(size.x), std::to_string(size.y)},
        std::move(on_progress));
    if (!overview) fail_to_read();
    return overview;
}

void ElevationRaster::warp_into(HeightPatch& patch, const GdalRaster& from, double scale) {
    std::ranges::fill(patch.heights_m.values(), std::nan(""));
    const GdalRaster target = raster_over(patch, map());
    std::vector<std::string> words{"-r", "cubic", "-et", "0.005", "-wm", "16", "-novshift"};
    words.insert(words.end(), {"-s_srs", system().well_known_text()});
    // Left to guess the scale, GDAL blurs a file that wraps round the globe.
    for (const char* axis : {"XSCALE", "YSCALE"})
        words.insert(words.end(), {"-wo", fmt::format("{}={}", axis, scale)});
    if (units().void_value) words.insert(words.end(), {"-srcnodata", fmt::to_string(*units().void_value)});
    if (session_) session_->forget_failure();
    if (!from.warp_onto(target, words)) fail_to_read();
    for (double& height : patch.heights_m.values()) height = units().to_metres(height);
}

double ElevationRaster::rms_error_m(const Terrain& terrain, const Area& area) const {
    constexpr int samples = 48;
    const Reprojection to_map = reprojection_to(map());
    const Reprojection from_map = to_map.inverse();
    std::array<double, 6> placement = to_file_units();
    std::array<double, 6> to_pixels{};
    if (FROM_GDAL(GDALInvGeoTransform)(placement.data(), to_pixels.data()) == 0)
        fail("its posts lie along one line");
    double sum_m2 = 0.0;
    int count = 0;
    for (int sample = 0; sample < square(samples); ++sample) {
        const std::optional<dvec2> in_file = from_map(glm::mix(
            area.low, area.high, (dvec2{sample % samples, sample / samples} + 0.5) / double{samples}));
        if (!in_file) continue;
        dvec2 at = *in_file;
        if (system().is_geographic()) at.x -= 360.0 * std::floor((at.x - placement[0]) / 360.0);
        FROM_GDAL(GDALApplyGeoTransform)(to_pixels.data(), at.x, at.y, &at.x, &at.y);
        if (at != glm::clamp(at, dvec2{0.0}, dvec2{facts_.posts} - 1e-6)) continue;
        const ivec2 post{at};
        double value = std::nan("");
        if (!file().read_row(post, 1, {&value, 1})) continue;
        const Place place = transformed(dvec2{post} + 0.5, to_map);
        if (is_void(value) || area.distance_m(place) != 0.0) continue;
        sum_m2 += square(terrain.height_m(place) - units().to_metres(value));
        ++count;
    }
    return std::sqrt(sum_m2 / std::max(count, 1));
}

void ElevationRaster::leave_thread() {
    source_.leave_thread();
    session_.reset();
}

}  // namespace eyepoint
