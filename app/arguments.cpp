#include "app/arguments.h"

#include <set>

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
    if (scene.name.empty()) scene.name = recording ? recording->scene : "forest";
    files.push_back(replay);
    Simulation simulation{scene.load(std::move(files))};
    if (!recording) return simulation;

    simulation.play(recording, {*replay});
    if (recording->identity != simulation.scene.identity)
        fmt::print(
            stderr,
            "eyepoint: warning: {}: it was recorded in {}, and this scene differs from that as it was then\n",
            *replay, in_quotes(recording->scene));
    if (recording->cut_off)
        fmt::print(stderr, "eyepoint: warning: {}: it was cut off, and plays up to {} s\n", *replay,
                   recording->last_step() / steps_per_second);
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
        fmt::print(stderr,
                   "eyepoint: warning: {}: {:.3g}% of its posts are void, and were filled from around them\n",
                   file.path, 100.0 * file.void_share);
}

ivec2 parse_size(std::string_view text) {
    constexpr double largest_px = 8192.0;
    const std::string lower = lowercase(text);
    const std::vector<std::string_view> parts = split(lower, 'x');
    const dvec2 size{parse_number(parts.front()).value_or(0.0), parse_number(parts.back()).value_or(0.0)};
    if (parts.size() != 2 || size != glm::clamp(glm::floor(size), 1.0, largest_px))
        throw InputError{{"--size"},
                         fmt::format("expected WxH, each a whole number from 1 to {}, found {}", largest_px,
                                     in_quotes(text))};
    return size;
}

double parse_within(const std::string& option, std::string_view text, double least, double most) {
    const std::optional<double> value = parse_number(text);
    if (!value || *value < least || *value > most)
        throw InputError{
            {option}, fmt::format("expected a number from {} to {}, found {}", least, most, in_quotes(text))};
    return *value;
}

int parse_count(const std::string& option, std::string_view text, int least, int most) {
    const double count = parse_within(option, text, least, most);
    if (count != std::floor(count))
        throw InputError{{option}, fmt::format("expected a whole number, found {}", in_quotes(text))};
    return static_cast<int>(count);
}

dvec3 parse_triple(const std::string& option, std::string_view text, double largest) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 3)
        throw InputError{
            {option}, fmt::format("expected three numbers with commas between, found {}", in_quotes(text))};
    const auto part = [&](std::size_t i) { return parse_within(option, parts[i], -largest, largest); };
    return {part(0), part(1), part(2)};
}

}  // namespace eyepoint
