#include "io/scene/scene_places.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/text.h"
#include "io/geo/geodesy.h"
#include "io/maps/elevation_mosaic.h"
#include "io/maps/triangulation.h"
#include "io/scene/scene_parts.h"
#include "io/text/input_record.h"
#include "scene/world/site.h"

namespace eyepoint {
namespace {

const Section::Keys geodata_keys{"file", "reach_m", "tags", "attributes", "credit"};

Tags tags_in(const Section& section, std::string_view key) {
    Tags tags;
    for (const Section::Entry& entry : section.entries(key)) tags.emplace(lowercase(entry.key), entry.value);
    return tags;
}

void read_listed_features(const Section& root, MapFeatures& features) {
    root.allow_at_most("feature", 20'000);
    for (const Section& section : root.sections("feature", {"tags", "points_m"})) {
        Line points;
        for (const std::vector<double>& row : section.rows("points_m", 2, any_place_m))
            points.emplace_back(row[0], row[1]);
        if (points.empty()) section.fail("points_m", "needs a point or more, each [east, north]");
        const Area bounds = area_round(points);
        if (glm::distance(bounds.low, bounds.high) > 200'000.0)
            section.fail("points_m", "must lie within 200 km of one another");
        using Kind = TaggedShape::Kind;
        const Kind kind = points.size() == 1                ? Kind::point
                          : points.front() == points.back() ? Kind::polygon
                                                            : Kind::line;
        Unused unused;
        if (!add_feature({kind, {std::move(points)}, tags_in(section, "tags")}, features, unused))
            section.fail("tags",
                         fmt::format("mean nothing on a {}; docs/places.md lists those that do",
                                     std::array{"point", "line", "ring"}.at(static_cast<std::size_t>(kind))));
        if (!unused.empty()) section.warn("tags", "or points_m has " + unused.begin()->first);
    }
}

// Round the Mediterranean, and nearer the equator.
bool is_southern(LatLon origin) {
    const bool mediterranean =
        origin.latitude_deg > 0.0 && origin.longitude_deg > -10.0 && origin.longitude_deg < 45.0;
    return std::abs(origin.latitude_deg) < (mediterranean ? 45.0 : 35.0);
}

}  // namespace

PlaceReader::PlaceReader(const Section& root, const Opening& opening, SiteDetail asked,
                         ElevationRequest& site)
    : root_{root},
      detail_{asked == SiteDetail::on || (asked == SiteDetail::automatic && root.count("geodata") > 0)} {
    root.allow_at_most("geodata", 100);
    for (const Section& section : root.sections("geodata", geodata_keys)) {
        MapRequest request{.path = section.path("file"),
                           .reach_m = section.number("reach_m", {100.0, 100'000.0}, MapRequest{}.reach_m),
                           .tags = tags_in(section, "tags"),
                           .attributes = tags_in(section, "attributes"),
                           .on_progress = opening.on_progress};
        if (site.latitude_deg || site.longitude_deg)
            request.centre = {site.latitude_deg.value_or(0.0), site.longitude_deg.value_or(0.0)};
        const MapFile& map = maps_.emplace_back(read_map_file(request));
        if (map.shapes.empty()) {
            constexpr std::uintmax_t quick_bytes = 50U << 20U;
            const LatLon asked_for = std::exchange(request.centre, std::nullopt).value_or(LatLon{});
            const std::string where =
                file_size(request.path) < quick_bytes
                    ? "it lies about " + in_degrees(read_map_file(request).centre) + ", and "
                    : "";
            note_warning(
                {request.path},
                fmt::format("{}none of it is within {:g} km of the origin, at {}; latitude comes first",
                            where, request.reach_m / 1000.0, in_degrees(asked_for)));
        } else if (!request.centre) {
            site.latitude_deg = map.centre.latitude_deg;
            site.longitude_deg = map.centre.longitude_deg;
        }
    }
}

void PlaceReader::project_maps(const Scene& scene, MapFeatures& features) {
    const MapProjection projection{Body::earth, scene.origin};
    const std::vector<Section> sections = root_.sections("geodata", geodata_keys);
    for (std::size_t index = 0; MapFile & map : maps_) {
        const double reach_m = sections[index++].number("reach_m", any_size_m, MapRequest{}.reach_m);
        std::size_t off_terrain = 0;
        bool meets_terrain = !scene.elevation || map.shapes.empty();
        for (TaggedShape& shape : std::exchange(map.shapes, {})) {
            for (Line& part : shape.parts)
                for (Place& point : part) point = projection.place_of({point.y, point.x});
            const Area bounds = area_round(shape.parts[0]);
            constexpr double widest_shape_m = 1e6;
            if (!(glm::distance(bounds.low, bounds.high) < widest_shape_m) ||
                !overlap(bounds, Area::around(Place{0.0}, reach_m))) {
                ++map.unused["features beyond reach_m"];
                continue;
            }
            const bool on_terrain = !scene.elevation || overlap(bounds, scene.elevation->area);
            meets_terrain = meets_terrain || on_terrain;
            off_terrain += on_terrain ? 0 : 1;
            if (!add_feature(std::move(shape), features, map.unused) && !map.from_open_street_map)
                ++map.unused["features with no tag that is known"];
        }
        if (!meets_terrain)
            throw InputError{{map.path},
                             fmt::format("it misses the terrain: the map lies about {}, and {} about {}",
                                         in_degrees(map.centre), scene.elevation->path,
                                         in_degrees(projection.lat_lon_of(scene.elevation->area.centre())))};
        if (off_terrain > 0)
            note_warning({map.path}, fmt::format("it reaches past the elevation files, so some features "
                                                 "stand on made-up ground ({}); add the tile next to them",
                                                 off_terrain));
        std::vector<std::string> counts;
        for (const auto& [cause, count] : map.unused) counts.push_back(fmt::format("{}: {}", cause, count));
        if (!counts.empty())
            note_warning({map.path}, fmt::format("some of it is not used ({})", fmt::join(counts, "; ")));
    }
}

void PlaceReader::lay_out(std::shared_ptr<const FlatWaters> flats, WorldPlan& plan, Scene& scene) {
    for (const char* key : {"geodata", "feature", "water"})
        if (root_.has(key) && plan.body != Body::earth) root_.fail(key, "is for the Earth only");
    if (plan.body != Body::earth || !(wants_mosaic() || root_.has("feature"))) return;
    GeographyPlan site{.water = {.flat_lakes = detail_},
                       .southern = scene.has_origin && is_southern(scene.origin),
                       .triangulate = triangles_of};
    if (has_maps()) project_maps(scene, site.map);
    read_listed_features(root_, site.map);
    if (const auto water = root_.section("water", {"sea_level_m"}))
        site.water.sea_level_m = water->number("sea_level_m", any_height_m);
    if (detail_ || site.water.sea_level_m || !site.map.coasts.empty()) site.water.flats = std::move(flats);
    plan.geography = std::make_shared<const Geography>(std::move(site), plan.terrain);
    plan.terrain = plan.terrain.levelled_by(plan.geography->waters());

    for (std::size_t index = 0; const Section& section : root_.sections("geodata", geodata_keys)) {
        const bool open = maps_[index++].from_open_street_map;
        const std::string credit = section.has("credit") ? section.text("credit")
                                   : open                ? "© OpenStreetMap contributors, ODbL"
                                                         : "";
        if (scene.credit.find(credit) == std::string::npos)
            scene.credit += (scene.credit.empty() ? "" : "; ") + credit;
    }
}

void PlaceReader::add_cover(const Palette& palette, const Scene& scene, WorldPlan& plan) const {
    if (detail_ && plan.body == Body::moon && !plan.rocks) plan.rocks.emplace();
    if (!plan.geography) return;
    const MapFeatures& map = plan.geography->map();
    const bool southern = plan.geography->plan().southern;
    const double tree_line_m =
        likely_tree_line_m(scene.origin.latitude_deg, scene.elevation ? scene.elevation->heights_m[1] : 0.0);
    if (!plan.woods && (detail_ || !map.land.empty() || !map.trees.empty()))
        plan.woods = WoodsPlan{.cover = detail_ ? 0.5 : 0.0,
                               .height_m = southern ? 14.0 : 21.0,
                               .tree_line_m = tree_line_m,
                               .clearings = read_clearings(root_),
                               .conifer = palette.species(root_, "conifer", "conifer"),
                               .broadleaf = palette.species(root_, "broadleaf", "broadleaf"),
                               .pioneer = palette.species(root_, "pioneer", "birch"),
                               .shrub = palette.species(root_, "shrub", "bush"),
                               .keeps_to_slopes = true};
    if (!root_.has("ground") && (detail_ || has_maps())) {
        plan.ground.fields = southern ? 0.3 : 0.8;
        plan.ground.fields_below_m = std::max(tree_line_m - 500.0, 0.4 * tree_line_m);
        plan.ground.dryness = southern ? 0.9f : 0.0f;
    }
    if (detail_ && !plan.clouds && !plan.cloud_layer)
        plan.clouds = {southern ? 0.12 : 0.25, plan.terrain.height_m(Place{0.0}) + 2300.0};
    furnish_from_map(read_wind(root_).value_or(Wind{}), plan);
}

}  // namespace eyepoint
