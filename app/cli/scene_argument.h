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

    // Throws InputError if two of the command's outputs are one file, or one is a file that has been read.
    [[nodiscard]] Scene load(const std::vector<std::optional<std::string>>& outputs = {}) const;
};

// With a recording, it plays that, and a scene with no name is the recording's. Otherwise such a scene is the
// forest.
[[nodiscard]] Simulator open_simulator(SceneArgument scene, const std::optional<std::string>& replay,
                                       const std::vector<std::optional<std::string>>& outputs);
// Throws InputError.
[[nodiscard]] const TaskPlan& task_named(const Scene& scene, const std::string& name);

}  // namespace eyepoint
