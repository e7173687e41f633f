#include "app/window/panels/task_page.h"

#include <fmt/format.h>

#include "app/window/widgets/widgets.h"
#include "core/text.h"

namespace eyepoint {
namespace {

ImU32 colour_of(Grade grade) {
    return std::array{ink::red, ink::amber, ink::green}.at(static_cast<std::size_t>(grade));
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

bool draw_task_list(Simulator& simulator) {
    begin_side_window("Tasks", true);
    bool moved = false;
    heading("Tasks");
    if (simulator.scene().tasks.empty() || simulator.recording() != nullptr)
        ImGui::TextDisabled("There are none here.");
    for (const TaskPlan& task : simulator.recording() == nullptr ? std::span{simulator.scene().tasks}
                                                                 : std::span<const TaskPlan>{}) {
        ImGui::PushID(&task);
        ImGui::AlignTextToFramePadding();
        plain_text(task.name);
        constexpr float button_pt = 56.0f;
        ImGui::SameLine(ImGui::GetContentRegionMax().x - 2.0f * button_pt - ImGui::GetStyle().ItemSpacing.x);
        for (const auto& [label, flown_by] :
             {std::pair{"Try", FlownBy::user}, {"Watch", FlownBy::autopilot}}) {
            if (flown_by == FlownBy::autopilot) ImGui::SameLine();
            if (ImGui::Button(label, {button_pt, 0.0f})) {
                simulator.begin_task(task, flown_by);
                moved = true;
            }
            if (ImGui::IsItemHovered()) tooltip({Judge{task, simulator.world().terrain()}.briefing()});
        }
        ImGui::PopID();
    }
    if (simulator.judge() != nullptr && button("Leave the task", {"Go back to the scene's own start"})) {
        simulator.leave_task();
        moved = true;
    }
    ImGui::End();
    return moved;
}

void draw_task_progress(const Simulator& simulator) {
    const Judge& judge = *simulator.judge();
    const Score& score = judge.score();
    begin_side_window("Task", true);
    ImGui::PushTextWrapPos();
    heading(judge.plan().name + (simulator.on_autopilot() ? ", by autopilot" : ""));
    if (score.finished) {
        plain_text(fmt::format("{}, {:.0f} of 100", name_of(score.grade()), score.points()),
                   colour_of(score.grade()), Typeface::large);
        if (!score.failure.empty()) plain_text(score.failure);
    } else {
        plain_text(judge.briefing());
        plain_text(judge.guidance(), ink::amber);
    }
    ImGui::PopTextWrapPos();
    ImGui::Separator();
    for (const Measure& measure : score.measures) {
        const ImU32 colour = measure.taken ? colour_of(measure.grade()) : ink::faint;
        plain_text(measure.name, colour);
        ImGui::SameLine(0.53f * panel_width_pt);
        plain_text(measure.taken ? fixed_point(score.finished ? measure.worst : measure.now, 2) : "", colour);
        text_at_right(fmt::format("{:.3g} / {:.3g}", measure.desired, measure.adequate));
        tooltip({"The desired limit, and the adequate one"});
        if (score.finished && measure.history.size() > 1) plot(measure);
    }
    ImGui::TextDisabled("R starts again; K lists the tasks");
    ImGui::End();
}

}  // namespace eyepoint
