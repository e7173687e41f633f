// Keeps the settings that a user changes in the panel, and their bindings, from one run to the next.
#pragma once

#include "io/scene/scene_file.h"
#include "io/vehicle/preferences_file.h"

namespace eyepoint {

class SavedChoices {
public:
    [[nodiscard]] const std::string& complaint() const { return loaded_.complaint; }
    [[nodiscard]] const Bindings& bindings() const { return loaded_.preferences.bindings; }

    // What the scene's file or the command line has set is left as it is.
    void apply_to(const Scene& scene, Settings& settings) const {
        for (const auto& [row, value] : loaded_.preferences.features)
            if (!scene.assigned.test(row)) settings.set(FeatureKey{row}, value);
    }

    void note_changes(const Settings& before, const Settings& after) {
        for (std::size_t row = 0; row < feature_table.size(); ++row)
            if (const FeatureKey key{row}; before.value(key) != after.value(key))
                loaded_.preferences.features[row] = after.value(key);
    }

    // If anything has changed. Throws std::runtime_error, once for each change.
    void save(const Bindings& bindings) {
        loaded_.preferences.bindings = bindings;
        if (loaded_.may_save && saved_ != loaded_.preferences)
            save_preferences(saved_ = loaded_.preferences, path_);
    }

private:
    std::filesystem::path path_ = preferences_path();
    LoadedPreferences loaded_ = load_preferences(path_);
    Preferences saved_ = loaded_.preferences;
};

}  // namespace eyepoint
