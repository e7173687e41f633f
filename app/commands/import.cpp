#include <toml++/toml.h>

#include <sstream>

#include "app/cli/progress.h"
#include "app/cli/warning.h"
#include "app/commands/commands.h"
#include "core/text.h"
#include "io/maps/elevation_mosaic.h"
#include "io/text/measures.h"
#include "io/text/output_file.h"

namespace eyepoint {
namespace {

std::string scene_text(const ElevationFacts& facts, const std::filesystem::path& from_scene,
                       const std::string& more_keys) {
    std::ostringstream file;
    file << toml::value{from_scene.string()};
    const bool moon = facts.body == Body::moon;
    return fmt::format(R"(format = 1

[world]
body = "{}"
latitude_deg = {:.7f}
longitude_deg = {:.7f}

[terrain]
kind = "dem"
file = {}
{}
# To add detail that is too fine for the file to show, take away the # before these.
{}

[vehicle]
heading_deg = 0
)",
                       name_of(facts.body), facts.origin.latitude_deg, facts.origin.longitude_deg, file.str(),
                       more_keys, moon ? "# [craters]\n# [rocks]" : "# [woods]\n# [rocks]");
}

// The scene that is there may hold hours of edits. No earlier backup is replaced either.
void back_up_if_different(const std::string& path, std::string_view text) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) return;
    refuse_to_replace_input(path);
    const std::string old_text = read_earlier_output(path);
    if (old_text == text) return;
    const std::string name = unused_name(path + ".bak");
    write_whole_file(name, old_text);
    warn("{}: the scene that was there differs, and is kept as {}", path, name);
}

void import_site(const SiteFiles& site, const ElevationRequest& request, const std::string& terrain_keys,
                 const std::string& path, OutputFile& file) {
    std::string text = "format = 1\n\n[world]\n";
    if (request.body) text += fmt::format("body = \"{}\"\n", name_of(*request.body));
    if (request.latitude_deg.has_value() != request.longitude_deg.has_value())
        throw InputError{{request.latitude_deg ? "--latitude" : "--longitude"},
                         "for a map or several files, give both --latitude and --longitude, or neither"};
    if (request.latitude_deg)
        text += fmt::format("latitude_deg = {}\nlongitude_deg = {}\n", request.latitude_deg.value_or(0.0),
                            request.longitude_deg.value_or(0.0));
    text += fmt::format("\n{}[features]\nsite_detail = \"on\"\n\n[vehicle]\nheading_deg = 0\n",
                        site.tables(std::filesystem::absolute(path).parent_path(), terrain_keys));
    const Scene scene = scene_of_text(text, path);
    file.write(text);
    back_up_if_different(path, text);
    file.commit();
    fmt::print("{}: elevation files: {}, maps: {}, about {}\n", path, site.elevations.size(),
               site.maps.size(), in_degrees(scene.origin));
    if (scene.elevation)
        fmt::print("  fit      {:.3f} m RMS, with detail down to {:.2f} m\n", scene.elevation->rms_error_m,
                   scene.elevation->fitted_spacing_m);
}

}  // namespace

void import_command(const ImportOptions& options) {
    namespace fs = std::filesystem;
    ElevationRequest request{.path = options.files.front()};
    if (options.at) {
        const LatLon at = parse_at(*options.at);
        request.latitude_deg = at.latitude_deg;
        request.longitude_deg = at.longitude_deg;
    }
    if (options.latitude) request.latitude_deg = parse_within("--latitude", *options.latitude, -90.0, 90.0);
    if (options.longitude)
        request.longitude_deg = parse_within("--longitude", *options.longitude, -360.0, 360.0);
    if (options.body) request.body = static_cast<Body>(parse_choice("--body", *options.body, body_names));
    if (lowercase(fs::path{options.out}.extension().string()) != ".toml")
        throw InputError{{"--out"}, "a scene's file must end in .toml"};
    OutputFile scene{options.out};
    std::string more_keys;
    const auto take = [&](const std::optional<std::string>& text, const char* option, const char* key,
                          double least, double most) -> std::optional<double> {
        if (!text) return std::nullopt;
        const double value = parse_within(option, *text, least, most);
        more_keys += fmt::format("{} = {}\n", key, value);
        return value;
    };
    request.spacing_m = take(options.spacing, "--spacing", "spacing_m", 0.001, 100'000.0);
    request.white_m = take(options.white, "--white", "white_m", -100'000.0, 100'000.0);
    request.void_value = take(options.void_value, "--void", "void_value", -1e308, 1e308);
    request.reach_m =
        take(options.reach, "--reach", "reach_m", 10.0, request.reach_m).value_or(request.reach_m);
    if (options.height_unit) {
        const std::size_t unit = parse_choice("--height-unit", *options.height_unit, height_unit_names);
        request.height_unit_m = length_unit_m(height_unit_names.at(unit));
        more_keys += fmt::format("height_unit = \"{}\"\n", height_unit_names.at(unit));
    }
    if (options.encoding) {
        const std::size_t encoding = parse_choice("--encoding", *options.encoding, height_encoding_names);
        request.encoding = static_cast<HeightEncoding>(encoding);
        more_keys += fmt::format("encoding = \"{}\"\n", height_encoding_names.at(encoding));
    }
    const SiteFiles site = SiteFiles::among(options.files);
    if (site.elevations != std::vector{request.path} || !site.maps.empty())
        return import_site(site, request, more_keys, options.out, scene);
    const ElevationFacts facts = [&] {
        Progress progress{"reading"};
        request.on_progress = [&](double share) { progress.reach(share); };
        return read_elevation(request).facts;
    }();
    const std::string text = scene_text(
        facts, fs::proximate(options.files.front(), fs::absolute(options.out).parent_path()), more_keys);
    scene.write(text);
    back_up_if_different(options.out, text);
    scene.commit();
    fmt::print("{}: {}x{} posts, {:.2f} m apart\n", options.files.front(), facts.posts.x, facts.posts.y,
               facts.post_spacing_m);
    fmt::print("  fit      {:.3f} m RMS, with detail down to {:.2f} m\n", facts.rms_error_m,
               facts.fitted_spacing_m);
    if (facts.inset_reach_m > 0.0)
        fmt::print("           and down to {:.2f} m within {:.0f} m of the origin\n", facts.post_spacing_m,
                   facts.inset_reach_m);
    fmt::print("  storage  {:.3g} MB of regions, which is {:.2f} times the raster's {:.3g} MB\n",
               facts.fitted_bytes / 1e6, facts.fitted_bytes / facts.raster_bytes, facts.raster_bytes / 1e6);
}

}  // namespace eyepoint
