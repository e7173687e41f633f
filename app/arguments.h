// The values of options. Each throws InputError, naming the option.
#pragma once

#include "app/simulation.h"
#include "io/scene_file.h"

namespace eyepoint {

inline constexpr double longest_run_s = 86'400.0;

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

[[nodiscard]] ivec2 parse_size(std::string_view text);
[[nodiscard]] double parse_within(const std::string& option, std::string_view text, double least,
                                  double most);
[[nodiscard]] int parse_count(const std::string& option, std::string_view text, int least, int most);
// Three numbers with commas between.
[[nodiscard]] dvec3 parse_triple(const std::string& option, std::string_view text, double largest);

}  // namespace eyepoint
