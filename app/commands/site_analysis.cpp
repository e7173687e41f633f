// The commands `map` and `hazards`.
#include <fmt/format.h>

#include "app/cli/arguments.h"
#include "app/cli/idle_options.h"
#include "app/cli/progress.h"
#include "app/cli/standard_output.h"
#include "app/cli/warning.h"
#include "app/commands/commands.h"
#include "core/text.h"
#include "io/maps/map_tiff.h"
#include "io/text/output_file.h"
#include "io/text/toml_section.h"
#include "scene/site/hazards.h"
#include "scene/site/site_map.h"

namespace eyepoint {
namespace {

Area parse_square(const SquareOptions& options) {
    const auto parts = two_parts("--centre", options.centre, ',', "EAST,NORTH in metres");
    const auto coordinate = [&](std::size_t i) {
        return parse_within("--centre", parts[i], -0.5 * world_limit_m, 0.5 * world_limit_m);
    };
    return Area::around({coordinate(0), coordinate(1)},
                        parse_within("--reach", options.reach, 0.01, 0.5 * world_limit_m));
}

double parse_date(const std::string& option, const std::string& text) {
    const std::optional<double> days = parse_days_after_2000(text);
    if (!days) throw InputError{{option}, fmt::format("{}; found {}", date_rule, in_quotes(text))};
    return *days;
}

// In days after 2000, with both ends. None, for the scene's own sky.
std::vector<double> parse_dates(const MapOptions& options, SiteMapRequest& request) {
    constexpr double most_dates = 200'000.0;
    if (!options.from) return {};
    const double first = parse_date("--from", *options.from);
    const double hours = options.to ? 24.0 * (parse_date("--to", *options.to) - first) : 0.0;
    if (hours < 0.0)
        throw InputError{{"--to"},
                         fmt::format("{} is before --from, which is {}", *options.to, *options.from)};
    request.every_h = parse_within("--every", options.every.value_or("1"), 0.001, 1e6);
    const double count = std::floor(hours / request.every_h + 1e-6) + 1.0;
    if (count > most_dates)
        throw InputError{{"--every"},
                         fmt::format("it makes {:.0f} dates, and the most is {:.0f}", count, most_dates)};
    std::vector<double> dates(static_cast<std::size_t>(count));
    for (double i = 0.0; double& date : dates) date = first + i++ * request.every_h / 24.0;
    return dates;
}

SiteMapRequest parse_map(const MapOptions& options) {
    const Area area = parse_square(options.square);
    SiteMapRequest request{
        .layer = static_cast<MapLayer>(parse_choice("--layer", options.layer, map_layer_names)),
        .centre = area.centre(),
        .step_m = parse_within("--step", options.step, 0.01, 50'000.0),
        .mast_m = parse_within("--mast", options.mast.value_or("0"), 0.0, 10'000.0)};
    const double pixels = std::max(std::ceil((area.high.x - area.low.x) / request.step_m - 1e-6), 1.0);
    if (pixels > most_map_pixels)
        throw InputError{
            {"--reach"},
            fmt::format("with --step {} the map is too large: {:.0f} pixels a side, and the most is {}",
                        options.step, pixels, most_map_pixels)};
    request.pixels = static_cast<int>(pixels);
    if (!request.looks_at_sky() && (options.mast || options.from))
        warn("{} has no effect on a map of {}", options.mast ? "--mast" : "--from", options.layer);
    return request;
}

}  // namespace

void map_command(const MapOptions& options) {
    SiteMapRequest request = parse_map(options);
    const std::vector<double> dates = parse_dates(options, request);
    constexpr double most_looks = 3e10;  // a few minutes' work
    if (const double looks = static_cast<double>(dates.size()) * square(1.0 * request.pixels);
        request.looks_at_sky() && looks > most_looks)
        throw InputError{
            {"--every"},
            fmt::format(
                "the map is too large: its pixels times its dates come to {:.2g}, and the most is {:g}",
                looks, most_looks)};
    const Scene scene = options.scene.load({options.out});
    warn_of_idle_settings(options.scene, {"curvature", "site_detail"}, "on a map");
    const Body body = scene.world->body();
    if (request.layer == MapLayer::earth_visible && body != Body::moon)
        throw InputError{{"--layer"},
                         fmt::format("earth_visible is for the Moon, and {} is on the Earth", scene.name)};
    if (scene.elevation && request.looks_at_sky() && dates.empty() && !scene.days_after_2000)
        warn(
            "{} has no date, so the map is of its sun at azimuth {} deg and elevation {} deg; give --from "
            "for the real sky",
            scene.name, scene.sun.azimuth_deg, scene.sun.elevation_deg);
    if (scene.elevation && scene.elevation->area.distance_m(request.centre) > 0.0)
        warn("--centre is {:.1f} km outside the elevation files",
             scene.elevation->area.distance_m(request.centre) / 1000.0);
    OutputFile file{options.out};

    const auto add_disc = [&](const Sun& sun, const Heavens& heavens) {
        request.discs.push_back(request.layer == MapLayer::earth_visible
                                    ? SkyDisc::along(heavens.toward_earth, heavens.earth_radius_rad)
                                    : SkyDisc{sun});
    };
    if (dates.empty()) add_disc(scene.sun, scene.world->plan().heavens);
    for (const double date : dates) {
        const Almanac almanac = Almanac::of(body, scene.origin, date);
        add_disc(almanac.sun, almanac.heavens);
    }
    request.curvature = scene.curvature();
    Progress progress{"Mapping"};
    request.on_progress = [&](double share) { progress.reach(share); };
    const SiteMap map = map_site(scene.world->terrain(), request);

    std::vector<MapBand> bands{
        {map.values, std::string{map_layer_names.at(static_cast<std::size_t>(request.layer))}}};
    if (options.to && request.looks_at_sky()) bands.push_back({map.longest_gap_h, "longest_gap_h"});
    file.write(encode_map(bands, request.area(), body, scene.origin));
    file.commit();
}

void hazards_command(const HazardsOptions& options) {
    const Area area = parse_square(options.square);
    const double least_m = parse_within("--smallest", options.smallest, 0.01, 1e6);
    const Scene scene = options.scene.load();
    warn_of_idle_settings(options.scene, {"site_detail"}, "on a list of hazards");
    if (const double likely = likely_hazards(*scene.world, area, least_m); likely > most_hazards)
        throw InputError{
            {"--reach"},
            fmt::format("it would have to look at about {:.2g} craters and rocks, and the most is {:g}; "
                        "give a shorter reach or a larger --smallest",
                        likely, most_hazards)};
    const WorldPlan& plan = scene.world->plan();
    if (!plan.craters && !plan.rocks && !plan.listed_craters)
        warn("{} has no craters or rocks; --set site_detail=on gives a lunar elevation file some",
             scene.name);
    std::string table = "kind,east_m,north_m,up_m,diameter_m,relief_m,freshness\n";
    for (const Hazard& hazard : hazards_in(*scene.world, area, least_m))
        table += fmt::format("{},{},{},{},{},{},{}\n", hazard_names.at(static_cast<std::size_t>(hazard.kind)),
                             fixed_point(hazard.centre_m.x, 3), fixed_point(hazard.centre_m.y, 3),
                             fixed_point(hazard.centre_m.z, 3), fixed_point(hazard.diameter_m, 3),
                             fixed_point(hazard.relief_m, 3),
                             std::isnan(hazard.freshness) ? "" : fixed_point(hazard.freshness, 3));
    flush_standard_output(table);
}

}  // namespace eyepoint
