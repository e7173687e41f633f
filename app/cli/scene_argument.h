// From the SCENE of a command line, and the options that go with it, to what they name.
#pragma once

#include "sim/simulator.h"

namespace eyepoint {

inline constexpr const char* default_scene = "forest";

struct SceneArgument {
    std::string name;
    std::vector<std::string> assignments;  // NAME=VALUE
    std::optional<std::string> vehicle;    // whose seat is taken
    std::optional<std::string> sun_rate;
    std::vector<std::string> more_files;  // after the one in `name`
    std::optional<std::string> at;
    Opening otherwise;  // what holds where the command line is silent

    // Throws InputError if two of the command's outputs are one file, or one is a file that has been read.
    [[nodiscard]] Scene load(const std::vector<std::optional<std::string>>& outputs = {}) const;
};

// With a recording, it plays that, and a scene with no name is the recording's. Otherwise such a scene is the
// forest.
[[nodiscard]] Simulator open_simulator(SceneArgument scene, const std::optional<std::string>& replay,
                                       const std::vector<std::optional<std::string>>& outputs);
// Of one --set. Throws InputError.
FeatureKey apply_assignment(const std::string& assignment, Settings& settings);
// Of --at. Throws InputError.
[[nodiscard]] LatLon parse_at(std::string_view text);

// Throws InputError.
[[nodiscard]] const TaskPlan& task_named(const Scene& scene, const std::string& name);

// The check that SceneArgument::load() makes.
void require_safe_outputs(std::span<const std::optional<std::string>> paths);

}  // namespace eyepoint
