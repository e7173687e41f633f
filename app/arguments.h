// The values of options. Each throws InputError, naming the option.
#pragma once

#include "io/scene_file.h"

namespace eyepoint {

inline constexpr double longest_run_s = 86'400.0;

struct SceneArgument {
    std::string name = "forest";
    std::vector<std::string> assignments;  // NAME=VALUE

    [[nodiscard]] Scene load() const;
};

[[nodiscard]] ivec2 parse_size(std::string_view text);
[[nodiscard]] double parse_within(const std::string& option, std::string_view text, double least,
                                  double most);
// Three numbers with commas between.
[[nodiscard]] dvec3 parse_triple(const std::string& option, std::string_view text, double largest);

// No output may be one of the inputs, or another output.
void require_distinct(std::initializer_list<std::optional<std::string>> paths);

}  // namespace eyepoint
