// Finds what a user names: a scene, built in or not, bare files, or a scene's task or camera.
#include <fmt/format.h>

#include "core/embedded.h"
#include "core/text.h"
#include "io/scene/palette.h"
#include "io/scene/pattern_table.h"
#include "io/scene/scene_file.h"
#include "io/scene/scene_identity.h"
#include "io/scene/scene_parts.h"
#include "io/scene/species_file.h"
#include "io/text/text_file.h"
#include "vehicles/vehicle_type.h"

namespace eyepoint {
namespace {

constexpr std::size_t largest_scene_bytes = 64U << 20U;
constexpr std::string_view scenes_folder = "assets/scenes/";
constexpr double real_terrain_visibility_m = 150'000.0;

Scene scene_from_toml(std::string_view text, const std::string& name, const Opening& opening) {
    Scene scene = scene_of_table(parse_toml(text, name), name, opening);
    scene.text_identity = fmt::format("{:016x}", Seed{}.with(text).bits());
    return scene;
}

Scene scene_from_elevation(const std::string& path, const Opening& opening) {
    const InputRecord inputs;
    Elevation elevation = read_elevation({.path = path});
    const ElevationFacts& facts = elevation.facts;
    WorldPlan plan;
    const std::string reseeded = reseed(opening, plan);
    plan.body = facts.body;
    plan.visibility_m = real_terrain_visibility_m;
    // A rough fit to where snow outlasts the summer in the world's ranges.
    plan.snow_line_m = 300.0 + 5000.0 * ease(72.0, 15.0, std::abs(facts.origin.latitude_deg));
    plan.terrain = {elevation.terrain.base_height_m, elevation.terrain.reliefs()};
    plan.flora = built_in_flora();
    plan.patterns = built_in_patterns();
    plan.heavens = Heavens::at(facts.body, facts.origin);
    VehicleStart start{.kind = usual_vehicle(facts.body)};
    constexpr double steepest_landing = 0.18;  // 10 degrees
    if (type_of(start.kind).flies && glm::length(plan.terrain.at(start.place).slope) > steepest_landing)
        start.above_ground_m = 60.0;

    Scene scene{.name = path,
                .identity = identity_of({}, inputs) + reseeded,
                .world = std::make_shared<World>(std::move(plan)),
                .origin = facts.origin,
                .has_origin = true,
                .sun = default_sun(facts.body),
                .vehicle = start,
                .elevation = facts,
                .text_identity =
                    fmt::format("{}x{} posts, {:.3f} m RMS", facts.posts.x, facts.posts.y, facts.rms_error_m),
                .warnings = inputs.warnings()};
    scene.route = default_route(scene);
    return scene;
}

// They are read as the scene that `import` would write.
Scene scene_from_files(Opening opening) {
    const SiteFiles files = SiteFiles::among(opening.names);
    if (opening.detail.value_or(SiteDetail::automatic) == SiteDetail::automatic)
        opening.detail = opening.in_window || !files.maps.empty() ? SiteDetail::on : SiteDetail::off;
    std::error_code ignored;
    if (opening.names.size() == 1 && files.maps.empty() && !opening.at && opening.detail == SiteDetail::off &&
        !std::filesystem::is_directory(opening.names[0], ignored))
        return scene_from_elevation(opening.names[0], opening);
    const std::string world = opening.at ? fmt::format("[world]\nlatitude_deg = {}\nlongitude_deg = {}\n",
                                                       opening.at->latitude_deg, opening.at->longitude_deg)
                                         : "";
    Scene scene = scene_from_toml(fmt::format("format = 1\n{}{}[vehicle]\n", world, files.tables({})),
                                  opening.names[0], opening);
    scene.opening = {opening.names, opening.at, opening.detail};
    return scene;
}

template <class Entry>
const Entry& entry_named(const Scene& scene, const std::vector<Entry>& entries, std::string_view table,
                         std::string_view name, const Source& asker) {
    std::vector<std::string_view> names;
    for (const Entry& entry : entries) {
        if (lowercase(entry.name) == lowercase(name)) return entry;
        names.push_back(entry.name);
    }
    throw InputError{asker, names.empty() ? fmt::format("{} has no [[{}]]", scene.name, table)
                                          : fmt::format("there is no {} {}; {}", table, in_quotes(name),
                                                        suggestion(name, names))};
}

}  // namespace

const TaskPlan& task_named(const Scene& scene, std::string_view name, const Source& asker) {
    return entry_named(scene, scene.tasks, "task", name, asker);
}

const CameraSpec& camera_named(const Scene& scene, std::string_view name, const Source& asker) {
    return entry_named(scene, scene.cameras, "camera", name, asker);
}

std::vector<BuiltInScene> built_in_scenes() {
    std::vector<BuiltInScene> scenes;
    for (const EmbeddedFile& file : embedded_files())
        if (file.path.starts_with(scenes_folder))
            scenes.push_back({std::filesystem::path{file.path}.stem(),
                              toml::parse(file.text)["description"].value_or("")});
    return scenes;
}

std::vector<ListedTask> built_in_tasks() {
    std::vector<ListedTask> tasks;
    for (const EmbeddedFile& file : embedded_files()) {
        if (!file.path.starts_with(scenes_folder)) continue;
        const toml::table scene = toml::parse(file.text);
        for (std::size_t i = 0; const auto task = scene["task"][i]; ++i)
            tasks.push_back({std::filesystem::path{file.path}.stem(), task["name"].value_or(""),
                             task["title"].value_or(""), task["lesson"].value_or(0)});
    }
    std::ranges::stable_sort(tasks, {}, &ListedTask::rank);
    return tasks;
}

Scene load_scene(const std::string& name_or_path) { return open_scene({{name_or_path}}); }

Scene scene_of_text(std::string_view text, const std::string& path) {
    return scene_from_toml(text, path, {});
}

Scene open_scene(const Opening& opening) {
    if (opening.names.size() > 1 || opening.at) return scene_from_files(opening);
    const std::string& name_or_path = opening.names.at(0);
    const std::filesystem::path path{name_or_path};
    if (const auto text = embedded_text(fmt::format("{}{}.toml", scenes_folder, lowercase(name_or_path))))
        return scene_from_toml(*text, lowercase(name_or_path), {.seed = opening.seed});
    if (lowercase(path.extension().string()) == ".toml")
        return scene_from_toml(read_text_file(path, largest_scene_bytes), name_or_path, opening);

    std::error_code ignored;
    if (!path.has_extension() && !path.has_parent_path() && !std::filesystem::exists(path, ignored)) {
        const std::vector<BuiltInScene> scenes = built_in_scenes();
        std::vector<std::string_view> names(scenes.size());
        std::ranges::transform(scenes, names.begin(),
                               [](const BuiltInScene& scene) { return std::string_view{scene.name}; });
        throw InputError{{in_quotes(name_or_path)},
                         "there is no such scene or file; " + suggestion(name_or_path, names)};
    }
    return scene_from_files(opening);
}

}  // namespace eyepoint
