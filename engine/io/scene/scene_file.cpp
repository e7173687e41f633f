#include "io/scene/scene_file.h"

#include <fmt/format.h>

#include "core/text.h"
#include "io/scene/palette.h"
#include "io/scene/pattern_table.h"
#include "io/scene/scene_groups.h"
#include "io/scene/scene_identity.h"
#include "io/scene/scene_parts.h"
#include "io/scene/scene_places.h"
#include "io/scene/species_file.h"
#include "scene/query/open_ground.h"
#include "scene/sky/sun_clock.h"
#include "scene/world/site.h"
#include "vehicles/vehicle_type.h"

namespace eyepoint {
namespace {

const Section::Keys world_keys{"body",         "seed",        "latitude_deg", "longitude_deg",
                               "visibility_m", "snow_line_m", "warmer_c"};

// The body is known only once any elevation file has been read.
void warn_of_idle_keys(const Section& root, Body body) {
    const auto world = root.section("world", world_keys);
    for (const char* key : {"visibility_m", "snow_line_m", "warmer_c"})
        if (world && world->has(key) && body == Body::moon) world->warn(key, "has no effect on the Moon");
}

ElevationRequest read_world(const Section& root, WorldPlan& plan) {
    ElevationRequest site;
    const auto world = root.section("world", world_keys);
    if (!world) return site;
    if (world->has("body")) site.body = plan.body = static_cast<Body>(world->choice("body", body_names));
    if (world->has("latitude_deg")) site.latitude_deg = world->number("latitude_deg", {-90.0, 90.0});
    if (world->has("longitude_deg")) site.longitude_deg = world->number("longitude_deg", any_heading_deg);
    plan.seed = Seed{static_cast<std::uint64_t>(world->whole_number("seed", 1))};
    plan.visibility_m = world->number("visibility_m", {1.0, 1e9}, plan.visibility_m);
    plan.air_warmer_k = world->number("warmer_c", {-60.0, 40.0}, 0.0);
    plan.snow_line_m = world->number("snow_line_m", any_height_m, plan.snow_line_m);
    return site;
}

void read_view(const Section& root, Scene& scene) {
    const auto view = root.section("view", {"eye_m", "heading_deg", "pitch_deg"});
    if (!view) return;
    if (scene.vehicle) root.fail("view", "cannot be given with [vehicle], which the opening view follows");

    scene.opening_view = {view->triple("eye_m", any_place_m),
                          to_rotation({view->number("heading_deg", any_heading_deg, 0.0),
                                       view->number("pitch_deg", {-85.0, 85.0}, 0.0)})};
}

void read_sky(const Section& root, WorldPlan& plan, Scene& scene) {
    scene.sun = default_sun(plan.body);
    plan.heavens = Heavens::at(plan.body, scene.origin);
    const auto angles_in = [](const Section& section, Sun known) {
        return Sun{section.number("azimuth_deg", any_heading_deg, known.azimuth_deg),
                   section.number("elevation_deg", {-90.0, 90.0}, known.elevation_deg)};
    };
    if (const auto sun = root.section("sun", {"azimuth_deg", "elevation_deg", "date", "rate"})) {
        if (sun->has("date")) {
            const double days = scene.days_after_2000.emplace(sun->days_after_2000("date"));
            const Almanac almanac = Almanac::of(plan.body, scene.origin, days);
            scene.sun = almanac.sun;
            plan.heavens = almanac.heavens;
        }
        scene.sun = angles_in(*sun, scene.sun);
        scene.sun_rate = sun->number("rate", {-fastest_sun_rate, fastest_sun_rate}, 0.0);
    }
    if (const auto moon = root.section("moon", {"azimuth_deg", "elevation_deg"})) {
        if (plan.body != Body::earth) root.fail("moon", "is for the Earth only");
        if (scene.days_after_2000)
            root.fail("moon", "cannot be given with the sun's date, which places the Moon");
        plan.heavens.place_moon(angles_in(*moon, usual_moon).direction());
    }
    if (const auto earth = root.section("earth", {"azimuth_deg", "elevation_deg"})) {
        if (plan.body != Body::moon) root.fail("earth", "is for the Moon only");
        plan.heavens.toward_earth = angles_in(*earth, {0.0, 45.0}).direction();
    }
}

Route read_route(const Section& root, Route route) {
    const auto section = root.section(
        "route", {"east_m", "north_m", "heading_deg", "turn_deg_s", "speed_m_s", "above_ground_m"});
    if (!section) return route;
    return {
        .start = {section->number("east_m", any_place_m, route.start.x),
                  section->number("north_m", any_place_m, route.start.y)},
        .heading_deg = section->number("heading_deg", any_heading_deg, route.heading_deg),
        .turn_deg_s = section->number("turn_deg_s", any_heading_deg, route.turn_deg_s),
        .speed_m_s = section->number("speed_m_s", {0.0, 500.0}, route.speed_m_s),
        .above_ground_m = section->number("above_ground_m", {0.0, any_height_m.most}, route.above_ground_m)};
}

// On a map, a vehicle that is given no place starts where it can stand.
void start_on_open_ground(const Section& root, bool origin_was_chosen, Scene& scene) {
    const std::vector<Section> sections = vehicle_sections(root);
    if (!scene.vehicle || sections[0].has("east_m") || sections[0].has("north_m") ||
        sections[0].has("above_ground_m"))
        return;
    const std::optional<Place> open =
        open_ground_near_origin(*scene.world, origin_was_chosen ? 400.0 : 10'000.0);
    scene.vehicle->place = open.value_or(Place{0.0});
    if (!open && type_of(scene.vehicle->kind).flies && !scene.vehicle->cold)
        scene.vehicle->above_ground_m = 150.0;
}

// Unless the scene says otherwise, a real place has clear air, and snow well above its trees.
void suit_latitude(const Section& root, const Scene& scene, WorldPlan& plan) {
    const auto world = root.section("world", world_keys);
    if (!world || !world->has("visibility_m")) plan.visibility_m = 90'000.0;
    if (!world || !world->has("snow_line_m"))
        plan.snow_line_m = likely_tree_line_m(scene.origin.latitude_deg,
                                              scene.elevation ? scene.elevation->heights_m[1] : 0.0) +
                           850.0;
}

}  // namespace

Sun default_sun(Body body) { return body == Body::moon ? Sun{90.0, 10.0} : Sun{240.0, 28.0}; }

Route default_route(const Scene& scene) {
    const VehicleStart start = scene.vehicle.value_or(VehicleStart{});
    const bool driving = scene.vehicle ? !type_of(start.kind).flies : scene.world->body() == Body::moon;
    return {.start = start.place,
            .heading_deg = start.heading_deg,
            .speed_m_s = driving ? 3.0 : 20.0,
            .above_ground_m = driving ? 0.6 : 30.0};
}

std::string reseed(const Opening& opening, WorldPlan& plan) {
    if (!opening.seed || static_cast<std::uint64_t>(*opening.seed) == plan.seed.bits()) return "";
    plan.seed = Seed{static_cast<std::uint64_t>(*opening.seed)};
    return fmt::format("-seed{}", *opening.seed);
}

Scene scene_of_table(const toml::table& table, const std::string& name, const Opening& opening) {
    const InputRecord inputs;
    const Section root = versioned_root(
        table, name, "the scene",
        {"format",  "description", "world",    "sun",      "wind",   "terrain",     "mountains", "craters",
         "crater",  "catalogue",   "rille",    "scarp",    "earth",  "ground",      "map",       "transform",
         "species", "tree",        "solid",    "quadric",  "smoke",  "face",        "group",     "instance",
         "channel", "woods",       "clearing", "rocks",    "clouds", "cloud_layer", "pattern",   "cluster",
         "vehicle", "view",        "route",    "features", "task",   "fog",         "light",     "beacon",
         "runway",  "helipad",     "apron",    "model",    "entity", "weather",     "moon",      "geodata",
         "feature", "water",       "camera"});

    Scene scene{.name = name, .description = root.has("description") ? root.text("description") : ""};
    for (const Section::Entry& entry : root.entries("features"))
        scene.assigned.set(scene.settings.assign(entry.key, entry.value, entry.source).row());
    scene.listed_settings = scene.settings;
    WorldPlan plan;
    ElevationRequest site = read_world(root, plan);
    const std::string reseeded = reseed(opening, plan);

    const bool origin_was_chosen = site.latitude_deg || site.longitude_deg;
    PlaceReader places{root, opening,
                       opening.detail.value_or(static_cast<SiteDetail>(scene.settings.value("site_detail"))),
                       site};
    scene.origin = {site.latitude_deg.value_or(0.0), site.longitude_deg.value_or(0.0)};
    scene.channels = read_channels(root);
    auto flats = read_terrain(root, site, places, plan, scene);
    scene.has_origin = site.latitude_deg || site.longitude_deg || scene.elevation;
    places.lay_out(std::move(flats), plan, scene);
    const bool is_site = places.has_maps() || places.adds_detail();
    if (is_site && plan.body == Body::earth) suit_latitude(root, scene, plan);
    const GroupPlans groups = plan_groups(root, plan.body);
    Palette palette{root, plan};
    read_fields(root, palette, plan);
    read_objects(root, groups, palette, plan, scene);
    places.add_cover(palette, scene, plan);
    scene.wind = read_wind(root).value_or(Wind{});

    read_sky(root, plan, scene);
    read_lights(root, plan);
    scene.world = std::make_shared<World>(std::move(plan));
    read_vehicles(root, scene);
    if (is_site && scene.world->body() == Body::earth) start_on_open_ground(root, origin_was_chosen, scene);
    read_view(root, scene);
    scene.cameras = read_cameras(root, scene);
    scene.tasks = read_tasks(root, scene.vehicles(), scene.world->plan().lights);
    refuse_overlapping_starts(root, scene);
    scene.route = read_route(root, default_route(scene));
    warn_of_idle_keys(root, scene.world->body());
    scene.identity = identity_of(table, inputs) + (places.adds_detail() ? "-detail" : "") + reseeded;
    if (opening.detail && places.adds_detail() != (scene.settings.value("site_detail") == 1 ||
                                                   (places.has_maps() && scene.settings.on("site_detail"))))
        scene.opening.detail = opening.detail;
    scene.warnings = inputs.warnings();
    return scene;
}

}  // namespace eyepoint
