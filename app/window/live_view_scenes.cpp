// Opens another scene in the window.
#include <fstream>

#include "app/cli/scene_argument.h"
#include "app/window/live_view.h"

namespace eyepoint {
namespace {

bool is_recording(const std::filesystem::path& path) {
    std::error_code ignored;
    if (!std::filesystem::is_regular_file(path, ignored)) return false;
    std::string start(recording_title.size(), ' ');
    std::ifstream{path, std::ios::binary}.read(start.data(), std::ssize(start));
    return start == recording_title || path.extension() == ".rec";
}

}  // namespace

void LiveView::open(const request::Open& asked) {
    if (live_->simulator.host() != nullptr)
        return dashboard_.tell("The scene cannot change while a host drives it.");
    // A file that is opened again is read again, since it may have been edited.
    const Scene& now = live_->simulator.scene();
    const bool is_open = asked.name == now.name && asked.more_files.empty() &&
                         live_->simulator.recording() == nullptr &&
                         (!asked.task.empty() || !std::filesystem::path{asked.name}.has_extension());
    if ((!is_open && !switch_scene(asked.name, asked.more_files)) || asked.task.empty()) return;
    live_->end_review();
    live_->simulator.begin_task(task_named(live_->simulator.scene(), asked.task), asked.flown_by);
    live_->take_new_place();
    live_->paused = false;
}

// A file that cannot be read must not cost the user their flight.
bool LiveView::switch_scene(const std::string& name, const std::vector<std::string>& more_files) {
    // A place of several files goes by the name of its first.
    if (const Opening& now = live_->simulator.scene().opening; now.names.size() > 1 || now.at)
        last_site_ = now;
    Opening opening{.names = more_files, .in_window = true};
    opening.names.insert(opening.names.begin(), name);
    if (more_files.empty() && !last_site_.names.empty() && last_site_.names[0] == name)
        opening = {last_site_.names, last_site_.at, {}, true};
    if (const auto detail =
            static_cast<SiteDetail>(live_->simulator.environment().settings.value("site_detail"));
        detail != SiteDetail::automatic &&
        live_->simulator.scene().listed_settings.value("site_detail") != static_cast<int>(detail))
        opening.detail = detail;
    speaker_.play({});
    try {
        LoadingScreen screen{window_, name};
        std::future<Simulator> loading = std::async(std::launch::async, [name, opening] {
            return is_recording(name) ? open_simulator({}, name, {}) : Simulator{open_scene(opening)};
        });
        if (!screen.show_until_done(LoadingStep::scene, loading)) return false;
        auto next = std::make_unique<LiveScene>(loading.get());
        live_->end_review();
        // The user's own choices go with them.
        const Settings& left = live_->simulator.environment().settings;
        for (std::size_t row = 0; row < feature_table.size(); ++row)
            if (const FeatureKey key{row};
                left.value(key) != live_->simulator.scene().listed_settings.value(key))
                next->simulator.environment().settings.set(key, left.value(key));
        files_.finish(live_->simulator);  // another vehicle has other columns
        next->paused = live_->paused;
        next->governed_quality = live_->governed_quality;
        governor_.forget_failures();
        dashboard_.forget_scene();
        live_ = std::move(next);
        prepare_first_frame(screen);
    } catch (const std::runtime_error& error) {
        dashboard_.tell(error.what());
        return false;
    }
    note_opened(name);
    return true;
}

void LiveView::note_opened(const std::string& name) {
    if (const Scene& scene = live_->simulator.scene(); name == scene.name && scene.opening.names.size() > 1)
        return;
    try {
        if (std::filesystem::path{name}.has_extension() || is_recording(name)) logbook_.note_opened(name);
    } catch (const std::runtime_error& error) {
        dashboard_.tell(error.what());
    }
}

}  // namespace eyepoint
