#include "app/cli/scene_argument.h"

#include <set>

#include "app/cli/arguments.h"
#include "app/cli/idle_options.h"
#include "app/cli/progress.h"
#include "app/cli/warning.h"
#include "core/text.h"
#include "io/runs/recorded_scene.h"
#include "io/runs/recording_file.h"
#include "io/text/output_file.h"

namespace eyepoint {
namespace {

// So that "Rover_2" and "rover2" are both known for slips of "rover 2".
std::string without_separators(std::string_view name) {
    std::string bare = lowercase(name);
    std::erase_if(bare, [](char letter) { return letter == ' ' || letter == '_' || letter == '-'; });
    return bare;
}

// The end of a message about a vehicle that is not among these.
std::string vehicle_hint(std::span<const VehiclePlan> plans, const std::string& text) {
    if (parse_number(text))
        return plans.size() == 1 ? "the scene has only number 1"
                                 : fmt::format("they are numbered from 1 to {}", plans.size());
    std::vector<std::string_view> names;
    for (const VehiclePlan& plan : plans) {
        if (without_separators(plan.name) == without_separators(text))
            return fmt::format("did you mean {}?", in_quotes(plan.name));
        names.push_back(plan.name);
    }
    return suggestion(text, names);
}

EntityId vehicle_of(const Scenario& scenario, const std::string& text) {
    const std::span<const VehiclePlan> plans = scenario.vehicles();
    if (plans.empty()) throw InputError{{"--vehicle"}, scenario.scene().name + " has no [vehicle]"};
    if (const std::optional<EntityId> named = scenario.vehicle_named(text)) return *named;
    for (std::uint32_t i = 0; i < plans.size(); ++i)
        if (text == std::to_string(i + 1)) return EntityId{i};
    throw InputError{{"--vehicle"},
                     fmt::format("there is no vehicle {}; {}", in_quotes(text), vehicle_hint(plans, text))};
}

}  // namespace

FeatureKey apply_assignment(const std::string& assignment, Settings& settings) {
    const auto parts = two_parts("--set", assignment, '=', "NAME=VALUE");
    return settings.assign(parts[0], parts[1], {"--set"});
}

Scene SceneArgument::load(const std::vector<std::optional<std::string>>& outputs) const {
    const auto apply_to = [&](Scene& scene) {
        for (const std::string& assignment : assignments)
            scene.assigned.set(apply_assignment(assignment, scene.settings).row());
        if (sun_rate)
            scene.sun_rate = parse_within("--sun-rate", *sun_rate, -fastest_sun_rate, fastest_sun_rate);
    };
    Scene trial;
    apply_to(trial);  // so that a slip is reported before a large scene is read
    Opening opening = otherwise;
    opening.names = more_files;
    opening.names.insert(opening.names.begin(), name);
    if (lowercase(std::filesystem::path{name}.extension().string()) == ".toml")
        opening.at.reset();  // it has its own
    if (at) opening.at = parse_at(*at);
    if (constexpr FeatureKey detail = "site_detail";
        trial.assigned.test(detail.row()))  // Clang 14 crashes on a temporary
        opening.detail = static_cast<SiteDetail>(trial.settings.value("site_detail"));
    Scene scene = [&] {
        std::optional<Progress> progress;
        // A small map is read before a bar could be seen.
        opening.on_progress = [&, since = Stopwatch{}](double share) {
            if (!progress && since.elapsed_ms() > 2000.0) progress.emplace("reading the map");
            if (progress) progress->reach(share);
        };
        return open_scene(opening);
    }();
    apply_to(scene);
    require_safe_outputs(outputs);
    return scene;
}

void require_safe_outputs(std::span<const std::optional<std::string>> paths) {
    std::set<std::filesystem::path> seen;
    for (const std::optional<std::string>& path : paths) {
        std::error_code ignored;
        if (!path || path->empty() || std::filesystem::is_other(*path, ignored)) continue;
        if (!seen.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(*path), ignored))
                 .second &&
            !ignored)
            throw InputError{{*path}, "this file is named twice, so one use would overwrite the other"};
    }
    for (const std::optional<std::string>& path : paths)
        if (path) refuse_to_replace_input(*path);
}

Simulator open_simulator(SceneArgument scene, const std::optional<std::string>& replay,
                         const std::vector<std::optional<std::string>>& outputs) {
    const auto recording = replay ? std::make_shared<const Recording>(read_recording(*replay)) : nullptr;
    if (recording) scene.otherwise = Opening::of_lines(recording->site);
    if (const std::vector<std::string>& names = scene.otherwise.names;
        scene.name.empty() && names.size() > 1) {
        scene.name = names.front();
        scene.more_files.assign(names.begin() + 1, names.end());
    }
    if (scene.name.empty()) scene.name = recording ? scene_of_recording(*recording, *replay) : default_scene;
    Simulator simulator{scene.load(outputs)};
    if (recording) simulator.play(recording, {*replay});
    if (scene.vehicle) simulator.take_seat(vehicle_of(simulator.scenario(), *scene.vehicle));
    if (!recording) return simulator;

    if (scene.sun_rate) warn_of_idle_option("--sun-rate", "with --replay, whose sun is as it was recorded");
    if (const std::size_t seat = index_of(simulator.seat()); seat >= recording->vehicles())
        throw InputError{
            {"--vehicle"},
            fmt::format("{} is the scene's vehicle {}, and {} records only the first{}",
                        in_quotes(simulator.seat_plan().name), seat + 1, *replay,
                        recording->vehicles() > 1 ? fmt::format(" {}", recording->vehicles()) : "")};
    if (!was_recorded_in(*recording, simulator.scene()))
        warn("{}: it was recorded in {}, and this scene differs from that as it was then", *replay,
             in_quotes(recording->scene));
    if (recording->cut_off)
        warn("{}: it was cut off, and plays up to {} s", *replay, recording->last_step() / steps_per_second);
    return simulator;
}

LatLon parse_at(std::string_view text) {
    const auto parts = two_parts("--at", text, ',', "LATITUDE,LONGITUDE in degrees (as in 43.74,7.42)");
    return {parse_within("--at", trimmed(parts[0]), -90.0, 90.0),
            parse_within("--at", trimmed(parts[1]), -360.0, 360.0)};
}

const TaskPlan& task_named(const Scene& scene, const std::string& name) {
    return task_named(scene, name, {"--task"});
}

}  // namespace eyepoint
