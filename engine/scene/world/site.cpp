#include "scene/world/site.h"

#include "scene/places/bridges.h"
#include "scene/places/obstacles.h"
#include "scene/places/town_page.h"
#include "scene/world/airfield.h"

namespace eyepoint {
namespace {

void light_streets(const Geography& geography, WorldPlan& plan) {
    constexpr double apart_m = 38.0;
    constexpr std::size_t most_street_lights = 100'000;
    geography.ways().for_each_edge(Area::around(Place{0.0}, world_limit_m), [&](const Outline::Edge& edge) {
        const Way& way = geography.map().ways[edge.line];
        if (way.kind != WayKind::street && way.kind != WayKind::road) return;
        const double length_m = glm::length(edge.run_m);
        const double first_m = apart_m - std::fmod(edge.along_m + 0.6 * apart_m, apart_m);
        for (int lamp = 0;
             first_m + lamp * apart_m < length_m && plan.street_lights.size() < most_street_lights; ++lamp) {
            const Place place = edge.from + (edge.run_m * (first_m + lamp * apart_m) +
                                             0.5 * way.width_m * left_of(edge.run_m)) /
                                                length_m;
            if (way.width_m < 4.0 || geography.built_share(place) < 0.025f) continue;
            const bool main = way.kind == WayKind::road;
            plan.street_lights.push_back(
                {.position_m = {place, plan.terrain.height_m(place) + (main ? 8.0 : 5.5)},
                 .colour = main ? vec3{1.0f, 0.7f, 0.3f} : vec3{1.0f, 0.86f, 0.62f},
                 .intensity_cd = main ? 120.0 : 45.0,
                 .diameter_m = 0.3});
        }
    });
}

void lay_out_airfields(const Geography& geography, WorldPlan& plan) {
    constexpr std::size_t most = 100;  // of each
    const auto keep_open = [&](const Clearing& clearing) {
        if (plan.woods) plan.woods->clearings.push_back(clearing);
    };
    const MapFeatures& map = geography.map();
    for (const Way& strip : std::span{map.runways}.first(std::min(map.runways.size(), most))) {
        const dvec2 run_m = strip.line.back() - strip.line.front();
        const double length_m = glm::length(run_m);
        if (length_m < 200.0 || length_m > 6000.0) continue;  // as a stopway, which is mapped apart
        lay_out({strip.line.front(), heading_along_deg(run_m), length_m, std::max(strip.width_m, 18.0),
                 length_m > 1200.0 ? 3.0 : 0.0},
                plan);
        keep_open({strip.line.front(), 0.5 * strip.width_m + 50.0, run_m});
    }
    for (const Place pad : std::span{map.helipads}.first(std::min(map.helipads.size(), most))) {
        if (geography.is_under_roof(pad)) continue;
        lay_out_helipad(pad, 0.0, 14.0, plan);
        keep_open({pad, 22.0});
    }
}

}  // namespace

double likely_tree_line_m(double latitude_deg, double highest_m) {
    constexpr std::array<dvec2, 6> by_latitude{
        {{0.0, 3700.0}, {28.0, 3300.0}, {44.0, 1350.0}, {52.0, 1050.0}, {68.0, 450.0}, {73.0, -300.0}}};
    const double away_deg = std::min(std::abs(latitude_deg), by_latitude.back().x);
    const auto* const next = std::ranges::lower_bound(by_latitude.begin() + 1, by_latitude.end(), away_deg,
                                                      {}, [](dvec2 row) { return row.x; });
    const dvec2 last = *(next - 1);
    return glm::mix(last.y, next->y, (away_deg - last.x) / (next->x - last.x)) +
           std::clamp(0.5 * (highest_m - 2000.0), 0.0, 800.0);
}

void furnish_from_map(const Wind& wind, WorldPlan& plan) {
    const Geography& geography = *plan.geography;
    const MapFeatures& map = geography.map();
    for (const Way& way : map.ways)
        if (way.bridge) add_bridge(way, plan.terrain, plan.listed);
    for (const PowerLine& line : map.power_lines) add_power_line(line, plan.terrain, plan.listed);
    for (const Mast& mast : map.masts) {
        add_mast(mast, wind.from_deg, plan.terrain, plan.listed);
        constexpr double least_lit_m = 45.0;
        if (mast.height_m > least_lit_m)
            add_beacon(BeaconKind::obstacle,
                       {mast.place, plan.terrain.height_m(mast.place) + 1.03 * mast.height_m}, plan);
    }
    add_large_buildings(geography, plan.terrain, plan.listed);
    lay_out_airfields(geography, plan);
    light_streets(geography, plan);
}

}  // namespace eyepoint
