#include "io/runs/lesson_file.h"

#include <fmt/format.h>

#include "core/embedded.h"
#include "core/text.h"
#include "io/text/text_file.h"
#include "io/text/toml_section.h"

namespace eyepoint {
namespace {

constexpr std::string_view lessons_folder = "assets/lessons/";
constexpr std::size_t largest_lesson_bytes = 1U << 20U;
constexpr std::size_t most_lesson_steps = 200;
constexpr std::size_t most_words_bytes = 4000;

const Section::Keys step_keys{"name",  "title",    "text",     "try",    "show_me", "like",    "scene",
                              "eye_m", "look_deg", "fov_deg",  "sway_m", "sun_deg", "task",    "time_s",
                              "lamp",  "features", "controls", "split",  "magnify", "machine", "block"};

// A line break in the file is a space, and a blank line starts a paragraph.
std::string paragraphs_of(const Section& section, std::string_view key) {
    const std::string text = section.text(key);
    if (text.size() > most_words_bytes)
        section.fail(key, fmt::format("is longer than {} bytes", most_words_bytes));
    std::string joined;
    for (const std::string_view line : split(trimmed(text), '\n'))
        if (trimmed(line).empty())
            joined += "\n\n";
        else
            joined.append(joined.empty() || joined.back() == '\n' ? "" : " ").append(trimmed(line));
    return joined;
}

FeatureKey feature_at(const Section& step, std::string_view key, std::string_view name) {
    return feature_named(name, step.source_at(key));
}

std::string scene_at(const Section& step) {
    const std::string name = step.text("scene");
    std::vector<std::string_view> names;
    static const std::vector<BuiltInScene> scenes = built_in_scenes();
    for (const BuiltInScene& scene : scenes) {
        if (scene.name == lowercase(name)) return scene.name;
        names.push_back(scene.name);
    }
    const std::filesystem::path path = step.path("scene");
    std::error_code ignored;
    if (embedded_text(path.string()) || std::filesystem::exists(path, ignored)) return path.string();
    step.fail("scene",
              fmt::format("names no scene or file: {}; {}", in_quotes(name), suggestion(name, names)));
}

// The scene is not loaded until its step is shown, but a built-in one's tasks are known.
void check_task(const Section& step, const Staging& staging) {
    static const std::vector<ListedTask> tasks = built_in_tasks();
    if (staging.task.empty() || std::filesystem::path{staging.scene}.has_extension()) return;
    if (std::ranges::none_of(tasks, [&](const ListedTask& task) {
            return task.scene == staging.scene && task.name == staging.task;
        }))
        step.fail("task",
                  fmt::format("names {}, which is not a task of {}", in_quotes(staging.task), staging.scene));
}

// What the step leaves out stays as it is.
void read_staging(const Section& step, Staging& staging) {
    if (step.has("scene") || staging.scene.empty()) staging.scene = scene_at(step);
    if (step.has("eye_m")) staging.eye_m = step.triple("eye_m", {-world_limit_m, world_limit_m});
    if (step.has("look_deg") && !staging.eye_m) step.fail("look_deg", "needs eye_m");
    if (step.has("sway_m") && !staging.eye_m) step.fail("sway_m", "needs eye_m");
    staging.look_deg = step.pair("look_deg", {-360.0, 360.0}, staging.look_deg);
    staging.fov_deg = step.number("fov_deg", {1.0, 150.0}, staging.fov_deg);
    if (step.has("sway_m")) staging.sway_m = step.triple("sway_m", {-10'000.0, 10'000.0});
    if (step.has("sun_deg")) {
        const dvec2 sun_deg = step.pair("sun_deg", {-360.0, 360.0});
        if (std::abs(sun_deg[1]) > 90.0) step.fail("sun_deg", "must have an elevation from -90 to 90");
        staging.sun = Sun{sun_deg[0], sun_deg[1]};
    }
    if (step.has("task")) staging.task = lowercase(step.text("task"));
    check_task(step, staging);
    staging.time_s = step.number("time_s", {0.0, 600.0}, staging.time_s);
    staging.lamp = step.flag("lamp", staging.lamp);
    Settings settings;
    for (const auto& [name, value, source] : step.entries("features")) {
        const FeatureKey key = settings.assign(name, value, source);
        staging.features.emplace_back(key, settings.value(key));
    }
    if (step.has("split")) {
        staging.split = feature_at(step, "split", step.text("split"));
        if (!feature_table[staging.split->row()].is_switch())
            step.fail("split", fmt::format("must name a switch, and {} has no on and off",
                                           in_quotes(step.text("split"))));
    }
    staging.magnified = step.pair("magnify", {0.0, 1.0}, dvec2{staging.magnified});
}

LessonStep read_step(const Section& section, const Lesson& earlier) {
    LessonStep step{.name = lowercase(section.text("name")),
                    .title = section.text("title"),
                    .text = paragraphs_of(section, "text")};
    if (std::ranges::count(earlier.steps, step.name, &LessonStep::name) > 0)
        section.fail("name", "repeats that of an earlier step, " + in_quotes(step.name));
    if (section.has("try")) step.to_try = paragraphs_of(section, "try");
    if (section.has("like") && section.has("show_me")) section.fail("like", "cannot be given with show_me");
    if (section.has("like")) {
        step.staging =
            earlier.steps[earlier.step_named(section.text("like"), section.source_at("like"))].staging;
        step.staging.split.reset();
    }
    if (section.has("show_me")) {
        const LessonStep* view = show_me_view(feature_at(section, "show_me", section.text("show_me")));
        if (view == nullptr)
            section.fail("show_me", "names a feature that has no view of its own; give a scene and split");
        step.staging = view->staging;
    }
    read_staging(section, step.staging);
    for (const std::string& name : section.texts("controls"))
        step.controls.push_back(feature_at(section, "controls", name));
    if (section.has("machine")) {
        step.machine = static_cast<MachineName>(section.choice("machine", machine_names));
        step.staging.split.reset();
    } else if (section.has("block")) {
        section.fail("block", "needs a machine");
    }
    step.block = static_cast<std::size_t>(section.number("block", {1.0, 8.0}, 1.0)) - 1;
    return step;
}

void read_steps(const Section& root, Lesson& lesson) {
    root.allow_at_most("step", most_lesson_steps);
    for (const Section& step : root.sections("step", step_keys))
        lesson.steps.push_back(read_step(step, lesson));
    if (lesson.steps.empty()) root.fail("step", "is missing: there must be at least one [[step]]");
}

Lesson lesson_of_text(std::string_view text, const std::string& path) {
    const toml::table table = parse_toml(text, path);
    const Section root = versioned_root(
        table, path, "a lesson", {"format", "title", "order", "who", "when", "problem", "today", "step"});
    Lesson lesson{.name = std::filesystem::path{path}.stem().string(),
                  .title = root.text("title"),
                  .order = root.whole_number("order", 0)};
    read_steps(root, lesson);
    const auto framing = [&](const char* name, const char* title, std::string words,
                             const LessonStep& beside) {
        LessonStep step{name, title, std::move(words), "", beside.staging};
        step.staging.split.reset();
        step.staging.features.clear();
        return step;
    };
    const std::string opening = fmt::format("Who: {}\n\nWhen: {}\n\n{}", paragraphs_of(root, "who"),
                                            paragraphs_of(root, "when"), paragraphs_of(root, "problem"));
    lesson.steps.insert(lesson.steps.begin(),
                        framing("problem", "The problem", opening, lesson.steps.front()));
    lesson.steps.push_back(
        framing("today", "What a GPU does today", paragraphs_of(root, "today"), lesson.steps.front()));
    return lesson;
}

}  // namespace

std::size_t Lesson::step_named(std::string_view text, const Source& asker) const {
    std::vector<std::string_view> names;
    for (const LessonStep& step : steps) {
        if (step.name == lowercase(trimmed(text)) || trimmed(text) == std::to_string(names.size() + 1))
            return names.size();
        names.push_back(step.name);
    }
    throw InputError{asker,
                     fmt::format("there is no step {}; {}", in_quotes(text),
                                 names.empty() ? "none comes before this one" : suggestion(text, names))};
}

const std::vector<Lesson>& built_in_lessons() {
    static const std::vector<Lesson> lessons = [] {
        std::vector<Lesson> found;
        for (const auto& [path, text] : embedded_files())
            if (path.starts_with(lessons_folder) &&
                path.find('/', lessons_folder.size()) == std::string_view::npos)
                found.push_back(lesson_of_text(text, std::string{path}));
        std::ranges::sort(found, {}, &Lesson::order);
        return found;
    }();
    return lessons;
}

Lesson load_lesson(const std::string& name_or_path) {
    std::vector<std::string_view> names;
    for (const Lesson& lesson : built_in_lessons()) {
        if (lesson.name == lowercase(name_or_path)) return lesson;
        names.push_back(lesson.name);
    }
    const std::filesystem::path path{name_or_path};
    if (std::error_code ignored; !path.has_extension() && !std::filesystem::exists(path, ignored))
        throw InputError{{in_quotes(name_or_path)},
                         "there is no such lesson or file; " + suggestion(name_or_path, names)};
    return lesson_of_text(read_text_file(path, largest_lesson_bytes), name_or_path);
}

const Lesson& show_me_views() {
    static const Lesson views = [] {
        const std::string path = fmt::format("{}views/show-me.toml", lessons_folder);
        const toml::table table = parse_toml(embedded_text(path).value_or(""), path);
        Lesson made{.name = "show-me", .title = "Show me"};
        read_steps(versioned_root(table, path, "the views", {"format", "step"}), made);
        for (LessonStep& step : made.steps) step.staging.split = feature_named(step.name, {path});
        return made;
    }();
    return views;
}

const LessonStep* show_me_view(FeatureKey key) {
    const std::vector<LessonStep>& steps = show_me_views().steps;
    const auto found = std::ranges::find(steps, feature_table[key.row()].name, &LessonStep::name);
    return found != steps.end() ? &*found : nullptr;
}

Scene load_staged_scene(const Staging& staging) {
    const std::optional<std::string_view> text = embedded_text(staging.scene);
    return text ? scene_of_text(*text, staging.scene) : load_scene(staging.scene);
}

}  // namespace eyepoint
