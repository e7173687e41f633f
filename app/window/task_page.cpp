#include "app/window/task_page.h"

#include <fmt/format.h>

#include "app/window/overlays.h"
#include "app/window/widgets.h"
#include "core/text.h"

namespace eyepoint {
namespace {

ImColor colour_of(Grade grade) {
    return std::array{ImColor{255, 110, 100}, ImColor{255, 205, 100}, ImColor{130, 225, 140}}.at(
        static_cast<std::size_t>(grade));
}

// Against time, with a line at each limit.
void plot(const Measure& measure) {
    const auto [least, most] = std::ranges::minmax(measure.history);
    const float top =
        1.1f * std::max({most, static_cast<float>(measure.desired), static_cast<float>(measure.adequate)});
    const float bottom = std::min(least, 0.0f);
    ImGui::PushID(&measure);
    ImGui::PlotLines("", measure.history.data(), static_cast<int>(measure.history.size()), 0, nullptr, bottom,
                     top, {ImGui::GetContentRegionAvail().x, 44.0f});
    ImGui::PopID();
    const ImVec2 low = ImGui::GetItemRectMin();
    const ImVec2 high = ImGui::GetItemRectMax();
    for (const auto& [limit, grade] :
         {std::pair{measure.desired, Grade::desired}, {measure.adequate, Grade::adequate}}) {
        const float y =
            glm::mix(high.y - 2.0f, low.y + 2.0f, (static_cast<float>(limit) - bottom) / (top - bottom));
        ImGui::GetWindowDrawList()->AddLine({low.x, y}, {high.x, y}, colour_of(grade));
    }
}

}  // namespace

bool draw_task_list(Simulation& simulation) {
    begin_side_window("Tasks", 300.0f, true);
    bool moved = false;
    heading("Tasks");
    if (simulation.scene.tasks.empty() || simulation.replay() != nullptr)
        ImGui::TextDisabled("There are none here.");
    for (const TaskPlan& task :
         simulation.replay() == nullptr ? std::span{simulation.scene.tasks} : std::span<TaskPlan>{}) {
        ImGui::PushID(&task);
        for (const auto& [label, flown_by] :
             {std::pair{"Try", FlownBy::user}, {"Watch", FlownBy::autopilot}}) {
            if (ImGui::Button(label)) {
                simulation.begin_task(task, flown_by);
                moved = true;
            }
            if (ImGui::IsItemHovered()) tooltip(Judge{task, simulation.scene.world->terrain()}.briefing());
            ImGui::SameLine();
        }
        plain_text(task.name);
        ImGui::PopID();
    }
    if (simulation.judge() != nullptr && ImGui::Button("Leave the task")) {
        simulation.leave_task();
        moved = true;
    }
    end_side_window();
    return moved;
}

void draw_task_progress(const Simulation& simulation) {
    const Judge& judge = *simulation.judge();
    const Score& score = judge.score();
    begin_side_window("Task", 300.0f, true);
    ImGui::PushTextWrapPos();
    heading(judge.plan().name + (simulation.on_autopilot() ? ", by autopilot" : ""));
    if (score.finished) {
        ImGui::TextColored(colour_of(score.grade()), "%s, %.0f of 100", name_of(score.grade()),
                           score.points());
        if (!score.failure.empty()) plain_text(score.failure);
    } else {
        plain_text(judge.briefing());
        ImGui::TextColored({1.0f, 0.85f, 0.45f, 1.0f}, "%s", judge.guidance().c_str());
    }
    ImGui::Separator();
    for (const Measure& measure : score.measures) {
        ImGui::TextColored(
            measure.taken ? colour_of(measure.grade()) : ImColor{150, 150, 150}, "%-18s %6s",
            measure.name.c_str(),
            measure.taken ? fixed_point(score.finished ? measure.worst : measure.now, 2).c_str() : "");
        ImGui::SameLine();
        ImGui::TextDisabled("%.3g / %.3g", measure.desired, measure.adequate);
        if (score.finished && measure.history.size() > 1) plot(measure);
    }
    ImGui::TextDisabled("R starts again; K lists the tasks");
    ImGui::PopTextWrapPos();
    end_side_window();
}

void draw_task_marks(const Simulation& simulation, const View& view, Curvature curvature) {
    const Judge& judge = *simulation.judge();
    if (judge.score().finished) return;
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImDrawList& drawing = *ImGui::GetBackgroundDrawList();
    ImU32 colour = IM_COL32(255, 160, 40, 255);
    const auto line = [&](Place from, double from_m, Place to, double to_m) {
        std::array<ImVec2, 2> ends;
        for (std::size_t i = 0; const auto& [place, above_m] : {std::pair{from, from_m}, {to, to_m}}) {
            const dvec3 own_m =
                glm::conjugate(view.eye.rotation) *
                curvature.seen_from(view.eye.position_m,
                                    {place, simulation.scene.world->terrain().height_m(place) + above_m});
            if (own_m.y < 0.5) return;
            const vec2 at{view.field().on_screen(own_m)};
            ends.at(i++) = {0.5f * (1.0f + at.x) * screen.x, 0.5f * (1.0f - at.y) * screen.y};
        }
        drawing.AddLine(ends[0], ends[1], colour, 2.0f);
    };
    for (const Place mark : judge.marks().first(std::min(judge.marks().size(), std::size_t{4}))) {
        line(mark, 0.0, mark, std::clamp(judge.plan().start.above_ground_m, 3.0, 15.0));
        for (int side = 0; side < 12; ++side)
            line(mark + 1.5 * toward(30.0 * side), 0.0, mark + 1.5 * toward(30.0 * side + 30.0), 0.0);
        colour = IM_COL32(255, 255, 255, 150);
    }
}

void draw_replay_bar(Simulation& simulation, bool& paused) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({screen.x - margin_px, screen.y - 118.0f}, ImGuiCond_Always, {1.0f, 1.0f});
    ImGui::Begin("Replay", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoNav);
    if (ImGui::Button(paused ? "Play " : "Pause")) paused = !paused;
    ImGui::SameLine();
    ImGui::SetNextItemWidth(std::max(screen.x - panel_width_px - 110.0f, 100.0f));
    double time_s = simulation.time_s();
    const std::array span_s{0.0, static_cast<double>(simulation.replay()->recording().last_step()) * step_s};
    if (ImGui::SliderScalar("##time", ImGuiDataType_Double, &time_s, span_s.data(), &span_s[1], "%.1f s",
                            ImGuiSliderFlags_AlwaysClamp))
        simulation.seek(steps_in(time_s));
    ImGui::End();
}

}  // namespace eyepoint
