#include "app/window/panels/replay_bar.h"

#include "app/window/widgets/widgets.h"

namespace eyepoint {
namespace {

void offer_rates(Playback& playback) {
    constexpr std::array<std::pair<double, const char*>, 5> rates{
        {{1.0, "1×"}, {0.5, "1/2"}, {0.25, "1/4"}, {0.1, "1/10"}, {4.0, "4×"}}};
    const auto* const now = std::ranges::find(rates, playback.rate, &std::pair<double, const char*>::first);
    if (button(std::string{now->second} + "###rate", {"The speed of the replay. Click for slow motion"},
               42.0f))
        playback.rate = rates.at((now - rates.begin() + 1) % rates.size()).first;
}

}  // namespace

Request draw_replay_bar(const Simulator& simulator, Playback& playback, bool& paused, Camera& camera) {
    constexpr vec2 above_instruments_pt{0.0f, -114.0f};
    const float width_pt = is_roomy()
                               ? middle_width_pt()
                               : std::max(ImGui::GetIO().DisplaySize.x - panel_width_pt - 24.0f, 184.0f);
    ImGui::SetNextWindowSize({width_pt, replay_bar_pt});
    begin_card("Replay", is_roomy() ? vec2{0.5f, 0.0f} : vec2{1.0f}, ImGuiWindowFlags_NoScrollbar,
               is_roomy() ? vec2{0.0f} : above_instruments_pt);
    Request asked;
    const auto offer = [&](const char* label, const char* help) {
        ImGui::SameLine();
        return button(label, {help});
    };
    offer_rates(playback);
    if (is_roomy() && offer("Fly-by", "Wait beside the path ahead, and watch it pass"))
        camera.set_mode(CameraMode::fly_by, simulator);
    if (is_roomy() && offer("Tower", "Watch from a mast")) camera.set_mode(CameraMode::tower, simulator);
    if (playback.of_this_run) {
        if (offer("Save", "Write these minutes as a recording, in the working folder"))
            asked = request::SaveReplay{};
        if (offer("Take the controls", "Go on from this moment. What came after it is forgotten"))
            asked = request::TakeControls{};
        if (offer("Leave", "Go back to where you had got to")) asked = request::BackToLive{};
    }

    const bool at_end = simulator.steps() >= playback.last_step;
    if (button(paused || at_end ? "Play" : "Pause", {"Stop the replay, or go on"}, 54.0f)) {
        paused = !paused && !at_end;
        if (at_end) playback.wanted_step = playback.first_step;
    }
    ImGui::SameLine();
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x);
    const double first_s = static_cast<double>(playback.first_step) * step_s;
    const double last_s = static_cast<double>(std::max(playback.last_step, playback.first_step + 1)) * step_s;
    if (double time_s = simulator.time_s(); bare_slider("##time", time_s, {first_s, last_s, "%.1f s"}))
        playback.wanted_step = steps_in(time_s);
    tooltip({"Drag to any moment"});
    ImGui::End();
    return asked;
}

}  // namespace eyepoint
