#include "io/elevation_raster.h"

#include <fmt/format.h>
#include <gdal.h>

#include "core/text.h"
#include "io/text_file.h"

namespace eyepoint {
namespace {

constexpr double most_file_posts = 4e9;

// Formats that hold heights themselves, and none that can name a server.
constexpr std::array<const char*, 19> drivers{
    "GTiff", "SRTMHGT", "AAIGrid", "DTED", "USGSDEM", "PDS", "PDS4", "ISIS3", "EHdr", "ENVI",
    "HFA",   "BT",      "GSAG",    "GSBG", "GS7BG",   "XYZ", "SAGA", "PNG",   nullptr};

}  // namespace

ElevationRaster::ElevationRaster(const ElevationRequest& request) : request_{request} {
    facts_.path = request.path;
    open(request.path);
    find_system(request.body);
    const CoordinateSystem geographic = system_.geographic_for(facts_.body);
    const dvec2 centre = transformed(0.5 * dvec2{facts_.posts}, reprojection_to(geographic));
    if (!std::isfinite(centre.x) || std::abs(centre.y) > 90.0)
        fail("its centre lies nowhere on the globe; its projection may be wrong");
    units_ = HeightUnits::of(file_, facts_.body);
    if (request.white_m) {
        const GDALDataType type = FROM_GDAL(GDALGetRasterDataType)(file_.first_band());
        if (type != GDT_Byte && type != GDT_UInt16) fail("white_m is only for a picture of 8 or 16 bits");
        units_ = {.scale_m = *request.white_m / (type == GDT_Byte ? 255.0 : 65'535.0),
                  .datum_m = units_.datum_m};
    }
    facts_.origin = {request.latitude_deg.value_or(centre.y),
                     request.longitude_deg.value_or(wrap_signed_deg(centre.x))};
    map_ = geographic.map_about(facts_.origin);
    measure();
}

void ElevationRaster::fail(const std::string& cause) const {
    throw InputError{{facts_.path},
                     session_.failure().empty() ? cause : fmt::format("{} ({})", cause, session_.failure())};
}

// It is centred on the origin, with north at its top.
void ElevationRaster::place_height_map() {
    if (!request_.spacing_m || !request_.white_m)
        fail(
            "a plain height map needs its scale: give `import` --spacing and --white, or the scene's "
            "[terrain] spacing_m and white_m");
    const dvec2 size_m = dvec2{facts_.posts} * *request_.spacing_m;
    const bool paletted = file_.has_palette();
    picture_ = std::move(file_);
    std::vector<std::string> words{
        "-of", "VRT", paletted ? "-expand" : "-b", paletted ? "gray" : "1", "-a_nodata", "none", "-a_ullr"};
    for (const double corner_m : {0.0, size_m.y, size_m.x, 0.0}) words.push_back(fmt::format("{}", corner_m));
    file_ = picture_.translated(words);
    if (!file_) fail_to_read();
}

void ElevationRaster::open(const std::filesystem::path& path) {
    require_file(path);
    if (lowercase(path.extension().string()) == ".asc") ascii_.emplace(path);
    const std::string name = ascii_ ? ascii_->name_for_gdal() : std::filesystem::absolute(path).string();
    file_ = GdalRaster::open(name, drivers);
    for (const char* extension : {".LBL", ".lbl"})
        if (const auto label = std::filesystem::path{path}.replace_extension(extension);
            !file_ && label != path && exists(label))
            fail(fmt::format("open its label, {}, instead", label.string()));
    if (!file_ || file_.band_count() < 1)
        fail(
            "this is no elevation file that can be read, or it is damaged; expected GeoTIFF, SRTM .hgt, "
            "DTED, ASCII grid or PDS, or a scene named .toml");
    facts_.posts = file_.size();
    if (file_.driver() == "PNG" || request_.spacing_m) place_height_map();
    if (file_.band_count() > 2)
        fail(fmt::format("it has {} bands, like a picture; an elevation file has one", file_.band_count()));
    if (std::min(facts_.posts.x, facts_.posts.y) < 2 ||
        static_cast<double>(facts_.posts.x) * facts_.posts.y > most_file_posts)
        fail(fmt::format("it has {}x{} posts; the least is 2x2 and the most {:.0f} in all", facts_.posts.x,
                         facts_.posts.y, most_file_posts));
    // GDAL would pad an ENVI file that ends early with zeros.
    const double bytes = static_cast<double>(facts_.posts.x) * facts_.posts.y * file_.bytes_per_value();
    if (file_.driver() == "ENVI" && static_cast<double>(file_size(path)) < bytes)
        fail("it is shorter than its header says; the file may be cut off");
    if (FROM_GDAL(GDALGetGeoTransform)(file_.handle(), to_file_units_.data()) != CE_None)
        fail("it does not say where its posts lie or how far apart they are");
}

void ElevationRaster::find_system(std::optional<Body> asked) {
    if (std::optional<CoordinateSystem> stated = file_.system();
        stated && (stated->is_geographic() || stated->is_projected())) {
        system_ = std::move(*stated);
        system_.drop_heights();
        const double radius = system_.equator_radius_m();
        facts_.body = radius < 3e6 ? Body::moon : Body::earth;
        if (std::abs(radius / radius_m(facts_.body) - 1.0) > 0.01)
            fail(fmt::format("it maps a body of radius {:.0f} km, which is neither the Earth nor the Moon",
                             radius / 1000.0));
        if (asked && asked != facts_.body)
            fail(fmt::format("it maps the {}, but the scene's body is the other",
                             facts_.body == Body::moon ? "Moon" : "Earth"));
    } else {
        // With no system stated, small steps within the globe's bounds are degrees; any others are
        // metres.
        facts_.body = asked.value_or(Body::earth);
        const dvec2 centre = in_file_units(0.5 * dvec2{facts_.posts});
        const bool degrees = !picture_ && std::abs(to_file_units_[1]) < 0.02 && std::abs(centre.x) <= 360.0 &&
                             std::abs(centre.y) <= 90.0;
        system_ = CoordinateSystem::geographic(facts_.body);
        if (!degrees) {
            const LatLon middle =
                picture_ ? LatLon{request_.latitude_deg.value_or(0.0), request_.longitude_deg.value_or(0.0)}
                         : LatLon{};
            system_ = system_.map_about(middle, centre);
        }
    }
}

dvec2 ElevationRaster::in_file_units(dvec2 pixel) const {
    const std::array<double, 6>& t = to_file_units_;
    return {t[0] + pixel.x * t[1] + pixel.y * t[2], t[3] + pixel.x * t[4] + pixel.y * t[5]};
}

Reprojection ElevationRaster::reprojection_to(const CoordinateSystem& target) const {
    std::optional<Reprojection> to_target = Reprojection::between(system_, target);
    if (!to_target) fail("its projection is not understood");
    return std::move(*to_target);
}

dvec2 ElevationRaster::transformed(dvec2 pixel, const Reprojection& to_target) const {
    return to_target(in_file_units(pixel)).value_or(dvec2{infinity});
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
        area = {glm::min(area.low, place), glm::max(area.high, place)};
        const double across_m = glm::distance(place, transformed(pixel + dvec2{1.0, 0.0}, to_map));
        const double down_m = glm::distance(place, transformed(pixel + dvec2{0.0, 1.0}, to_map));
        if (glm::length(place) >= nearest_m || !std::isfinite(across_m + down_m)) continue;
        nearest_m = glm::length(place);
        // Meridians crowd together at a pole, but add no detail there.
        facts_.post_spacing_m = std::max(std::min(across_m, down_m), 0.25 * std::max(across_m, down_m));
    }
    facts_.area = {glm::max(area.low, -request_.reach_m), glm::min(area.high, request_.reach_m)};
    if (!(facts_.area.low.x < facts_.area.high.x && facts_.area.low.y < facts_.area.high.y))
        fail(fmt::format("none of it lies within {} km of the scene's origin", request_.reach_m / 1000.0));
    if (!(facts_.post_spacing_m >= 0.001 && facts_.post_spacing_m <= 150'000.0))
        fail("its posts must be from 1 mm to 150 km apart");
}

}  // namespace eyepoint
