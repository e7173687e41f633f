#include <fmt/format.h>

#include "io/scene/scene_parts.h"
#include "scene/world/airfield.h"
#include "texture/picture_map.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_lights = 200'000;
constexpr std::size_t most_pavings = 100;  // of each kind

std::vector<Runway> read_runways(const Section& root) {
    root.allow_at_most("runway", most_pavings);
    std::vector<Runway> runways;
    for (const Section& section :
         root.sections("runway", {"east_m", "north_m", "heading_deg", "length_m", "width_m", "glide_deg"}))
        runways.push_back({place_in(section), section.number("heading_deg", any_heading_deg, 0.0),
                           section.number("length_m", {200.0, 6000.0}, Runway{}.length_m),
                           section.number("width_m", {18.0, 100.0}, Runway{}.width_m),
                           section.number("glide_deg", {0.0, 15.0}, Runway{}.glide_deg)});
    return runways;
}

std::vector<Section> helipad_sections(const Section& root) {
    root.allow_at_most("helipad", most_pavings);
    return root.sections("helipad", {"east_m", "north_m", "heading_deg", "side_m"});
}

double helipad_side_m(const Section& section) { return section.number("side_m", {5.0, 100.0}, 18.0); }

void read_light_string(const Section& section, WorldPlan& plan) {
    LightPoint light{.colour = section.has("color") ? vec3{section.triple("color", unit_range)} : vec3{1.0f},
                     .intensity_cd = section.number("intensity_cd", {0.0, 1e9}, LightPoint{}.intensity_cd),
                     .diameter_m = section.number("diameter_m", {0.0, 100.0}, LightPoint{}.diameter_m),
                     .facing = section.has("heading_deg")
                                   ? toward(section.number("heading_deg", any_heading_deg))
                                   : dvec2{0.0},
                     .spread_deg = section.number("spread_deg", {0.1, 180.0}, LightPoint{}.spread_deg),
                     .period_s = section.has("period_s") ? section.number("period_s", {0.01, 1e4}) : 0.0,
                     .lit_share = section.number("lit_share", unit_range, LightPoint{}.lit_share),
                     .phase = section.number("phase", unit_range, 0.0)};
    if (section.has("count") != section.has("to_m")) section.fail("count", "and to_m must be given together");
    const auto count = static_cast<int>(section.number("count", {1.0, most_lights}, 1.0));
    if (plan.lights.size() + static_cast<std::size_t>(count) > most_lights)
        section.fail("count", fmt::format("makes over {} lights", most_lights));
    const Place first = place_in(section);
    const Place last = section.pair("to_m", any_place_m, first);
    const double up_m = section.number("up_m", any_height_m, 0.35);
    const double phase_step = section.number("phase_step", {-1.0, 1.0}, 0.0);
    for (int i = 0; i < count; ++i, light.phase += phase_step) {
        const Place place = glm::mix(first, last, i / std::max(count - 1.0, 1.0));
        light.position_m = {place, plan.terrain.height_m(place) + up_m};
        plan.lights.push_back(light);
    }
}

}  // namespace

std::vector<Clearing> airfield_clearings(const Section& root) {
    std::vector<Clearing> clearings;
    for (const Runway& runway : read_runways(root)) {
        const dvec2 along = toward(runway.heading_deg);
        const double approach_m = runway.glide_deg > 0.0 ? 430.0 : 60.0;
        clearings.push_back({runway.threshold - approach_m * along, 0.5 * runway.width_m + 60.0,
                             (approach_m + runway.length_m + 60.0) * along});
    }
    for (const Section& section : helipad_sections(root))
        clearings.push_back({place_in(section), helipad_side_m(section) + 8.0});
    return clearings;
}

void read_lights(const Section& root, WorldPlan& plan) {
    for (const char* key : {"runway", "helipad", "apron", "fog"})
        if (root.has(key) && plan.body != Body::earth) root.fail(key, "is for the Earth only");
    if (const auto fog = root.section("fog", {"depth_m", "visibility_m"}))
        plan.fog = {plan.terrain.height_m(Place{0.0}) + fog->number("depth_m", {-10'000.0, 10'000.0}, 30.0),
                    fog->number("visibility_m", {1.0, 1e6}, 400.0)};

    root.allow_at_most("apron", most_pavings);
    for (const Section& section :
         root.sections("apron", {"east_m", "north_m", "heading_deg", "size_m", "color"}))
        plan.ground.paving.push_back(
            {place_in(section), toward(section.number("heading_deg", any_heading_deg, 0.0)),
             section.pair("size_m", any_size_m),
             whitest_albedo * colour_in(section).value_or(vec3{0.105f, 0.11f, 0.12f})});
    for (const Runway& runway : read_runways(root)) lay_out(runway, plan);
    for (const Section& section : helipad_sections(root))
        lay_out_helipad(place_in(section), section.number("heading_deg", any_heading_deg, 0.0),
                        helipad_side_m(section), plan);
    for (const Section& section : root.sections("beacon", {"kind", "east_m", "north_m", "up_m"}))
        add_beacon(static_cast<BeaconKind>(section.choice("kind", beacon_names)),
                   {place_in(section),
                    plan.terrain.height_m(place_in(section)) + section.number("up_m", any_height_m, 10.0)},
                   plan);
    for (const Section& section : root.sections(
             "light", {"east_m", "north_m", "up_m", "color", "intensity_cd", "diameter_m", "heading_deg",
                       "spread_deg", "period_s", "lit_share", "phase", "phase_step", "count", "to_m"}))
        read_light_string(section, plan);
}

}  // namespace eyepoint
