// What the window remembers of a user's choices.
#pragma once

#include <filesystem>
#include <map>

#include "core/features.h"
#include "vehicles/control_mapping.h"

namespace eyepoint {

struct Preferences {
    std::map<std::size_t, int> features;  // by row of the feature table
    Bindings bindings;
    std::string unknown;  // what a newer Eyepoint may have saved, as TOML; it is saved again as it was

    bool operator==(const Preferences&) const = default;
};

// Under $XDG_CONFIG_HOME, or else ~/.config. Empty where there is neither.
[[nodiscard]] std::filesystem::path preferences_path();

struct LoadedPreferences {
    Preferences preferences;
    std::string complaint;  // what was wrong with the file, and what became of it
    bool may_save = true;   // false if a broken file could not be moved, or is of a newer format
};

// A setting that is not understood is passed over. A file that cannot be read at all is renamed, so that
// saving cannot overwrite it.
[[nodiscard]] LoadedPreferences load_preferences(const std::filesystem::path& path);
// Throws std::runtime_error.
void save_preferences(const Preferences& preferences, const std::filesystem::path& path);

}  // namespace eyepoint
