// Guided lessons, and the views at which each technique matters. docs/lessons.md gives their format.
#pragma once

#include "io/scene/scene_file.h"

namespace eyepoint {

// A scene, as a step sets it up.
struct Staging {
    std::string scene;           // a built-in name, or a file
    std::optional<dvec3> eye_m;  // east, north and above the ground; otherwise the scene's opening view
    dvec2 look_deg{0.0};         // heading and pitch
    double fov_deg = 70.0;
    dvec3 sway_m{0.0};  // the eye swings this far each way
    std::optional<Sun> sun;
    std::string task;  // for the autopilot, if any
    double time_s = 0.0;
    bool lamp = false;
    std::vector<std::pair<FeatureKey, int>> features;
    std::optional<FeatureKey> split;  // the switch that is on at the left, and off at the right
    vec2 magnified{0.5f};             // from 0 to 1 across and down the picture
};

// In the order of their names.
enum class MachineName { cell, processors, quadric, profile, segment };
inline constexpr std::array<std::string_view, 5> machine_names{"cell", "processors", "quadric", "profile",
                                                               "segment"};

struct LessonStep {
    std::string name;
    std::string title;
    std::string text;
    std::string to_try;  // may be empty
    Staging staging;
    std::vector<FeatureKey> controls;
    std::optional<MachineName> machine;  // to look inside, at the magnified pixel
    std::size_t block = 0;               // of its diagram
};

struct Lesson {
    std::string name;
    std::string title;
    std::vector<LessonStep> steps;  // the first says who, when and why; the last, what a GPU does today
    std::int64_t order = 0;

    // By its name, or its number from 1. Throws InputError.
    [[nodiscard]] std::size_t step_named(std::string_view text, const Source& asker) const;
};

[[nodiscard]] const std::vector<Lesson>& built_in_lessons();
// A built-in name or a file. Throws InputError.
[[nodiscard]] Lesson load_lesson(const std::string& name_or_path);

// A step for each switch that changes the picture, named after it.
[[nodiscard]] const Lesson& show_me_views();
// Null if it has none.
[[nodiscard]] const LessonStep* show_me_view(FeatureKey key);

// Throws InputError.
[[nodiscard]] Scene load_staged_scene(const Staging& staging);

}  // namespace eyepoint
