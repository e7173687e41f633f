// From the SCENE of a command line, and the options that go with it, to what they name.
#pragma once

#include "app/simulation.h"

namespace eyepoint {

inline constexpr const char* default_scene = "forest";

struct SceneArgument {
    std::string name;
    std::vector<std::string> assignments;  // NAME=VALUE

    // `files` are the command's other inputs and its outputs. No two may be the same, nor any be the scene's
    // own.
    [[nodiscard]] Scene load(std::vector<std::optional<std::string>> files = {}) const;
};

// With a recording, it plays that, and a scene with no name is the recording's. Otherwise such a scene is the
// forest.
[[nodiscard]] Simulation open_simulation(SceneArgument scene, const std::optional<std::string>& replay,
                                         std::vector<std::optional<std::string>> files);
// Throws InputError.
[[nodiscard]] const TaskPlan& task_named(const Scene& scene, const std::string& name);

void warn_of_voids(const ElevationFacts& file);

}  // namespace eyepoint
