#include "app/window/instruments/replay_bar.h"

#include "app/window/widgets/widgets.h"

namespace eyepoint {

void draw_replay_bar(Simulator& simulator, bool& paused) {
    constexpr vec2 above_instruments_pt{0.0f, -114.0f};
    begin_card("Replay", {1.0f, 1.0f}, ImGuiWindowFlags_AlwaysAutoResize, above_instruments_pt);
    if (button(paused ? "Play" : "Pause", {"Stop the replay, or go on (P)"}, 54.0f)) paused = !paused;
    ImGui::SameLine();
    ImGui::SetNextItemWidth(std::max(ImGui::GetIO().DisplaySize.x - panel_width_pt - 108.0f, 100.0f));
    const double length_s = static_cast<double>(simulator.recording()->last_step()) * step_s;
    if (double time_s = simulator.time_s();
        bare_slider("##time", time_s, {0.0, std::max(length_s, step_s), "%.1f s"}))
        simulator.seek(steps_in(std::min(time_s, length_s)));
    tooltip({"Drag to any moment of the recording"});
    ImGui::End();
}

}  // namespace eyepoint
