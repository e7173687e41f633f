#include "app/scene_argument.h"

#include <set>

#include "app/warning.h"
#include "core/text.h"
#include "io/recording_file.h"

namespace eyepoint {
namespace {

void require_distinct(std::span<const std::optional<std::string>> paths) {
    std::set<std::filesystem::path> seen;
    for (const std::optional<std::string>& path : paths) {
        std::error_code ignored;
        if (!path || path->empty() || std::filesystem::is_other(*path, ignored)) continue;
        if (!seen.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(*path), ignored))
                 .second &&
            !ignored)
            throw InputError{{*path}, "this file is named twice, so one use would overwrite the other"};
    }
}

}  // namespace

Scene SceneArgument::load(std::vector<std::optional<std::string>> files) const {
    const auto apply_to = [&](Scene& scene) {
        for (const std::string& assignment : assignments) {
            const std::vector<std::string_view> parts = split(assignment, '=');
            if (parts.size() != 2)
                throw InputError{{"--set"},
                                 fmt::format("expected NAME=VALUE, found {}", in_quotes(assignment))};
            scene.assigned.set(scene.settings.assign(parts[0], parts[1], {"--set"}).row());
        }
    };
    Scene trial;
    apply_to(trial);  // so that a slip is reported before a large scene is read
    Scene scene = load_scene(name);
    apply_to(scene);
    if (name.find('.') != std::string::npos || scene.elevation) files.emplace_back(name);
    if (scene.elevation && scene.elevation->path != name) files.emplace_back(scene.elevation->path);
    require_distinct(files);
    if (scene.elevation) warn_of_voids(*scene.elevation);
    return scene;
}

Simulation open_simulation(SceneArgument scene, const std::optional<std::string>& replay,
                           std::vector<std::optional<std::string>> files) {
    const auto recording = replay ? std::make_shared<const Recording>(read_recording(*replay)) : nullptr;
    if (scene.name.empty()) scene.name = recording ? recording->scene : default_scene;
    files.push_back(replay);
    Simulation simulation{scene.load(std::move(files))};
    if (!recording) return simulation;

    simulation.play(recording, {*replay});
    if (recording->identity != simulation.scene.identity)
        warn("{}: it was recorded in {}, and this scene differs from that as it was then", *replay,
             in_quotes(recording->scene));
    if (recording->cut_off)
        warn("{}: it was cut off, and plays up to {} s", *replay, recording->last_step() / steps_per_second);
    return simulation;
}

const TaskPlan& task_named(const Scene& scene, const std::string& name) {
    std::vector<std::string_view> names;
    for (const TaskPlan& task : scene.tasks) {
        if (lowercase(task.name) == lowercase(name)) return task;
        names.push_back(task.name);
    }
    throw InputError{{"--task"},
                     names.empty()
                         ? scene.name + " has no [[task]]"
                         : fmt::format("there is no task {}; {}", in_quotes(name), suggestion(name, names))};
}

void warn_of_voids(const ElevationFacts& file) {
    if (file.void_share > 0.0)
        warn("{}: {:.3g}% of its posts are void, and were filled from around them", file.path,
             100.0 * file.void_share);
}

}  // namespace eyepoint
