// The files that the window keeps for its user: settings, scores and recent files. Each is TOML of format 1.
#pragma once

#include <filesystem>
#include <functional>

#include "io/text/toml_section.h"

namespace eyepoint {

struct KeptFile {
    std::string complaint;  // what was wrong with it, and what became of it
    bool may_save = true;   // false if a broken one could not be moved, or it is of a newer format
};

// Calls `read` unless the file is absent, empty or too new. If the file is broken, or `read` throws
// InputError, it is renamed, so that saving cannot overwrite it. `what` begins a sentence, as in "Scores".
[[nodiscard]] KeptFile read_kept_file(const std::filesystem::path& path, std::string_view what,
                                      const std::function<void(toml::table&)>& read);
// Throws std::runtime_error.
void write_kept_file(const std::filesystem::path& path, const toml::table& table);

}  // namespace eyepoint
