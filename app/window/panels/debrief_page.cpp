#include "app/window/panels/debrief_page.h"

#include <fmt/format.h>

#include "app/window/panels/task_page.h"
#include "app/window/widgets/plot.h"
#include "app/window/widgets/widgets.h"
#include "core/text.h"
#include "vehicles/tasks/instructor.h"

namespace eyepoint {
namespace {

Area area_flown(const Judge& judge) {
    Area flown{judge.plan().start.place, judge.plan().start.place};
    for (const std::span<const Place> places : {judge.track(), judge.all_marks()})
        for (const Place place : places) flown = {glm::min(flown.low, place), glm::max(flown.high, place)};
    const dvec2 size_m = flown.high - flown.low;
    return Area::around(flown.centre(), 0.62 * std::max({size_m.x, size_m.y, 30.0}));
}

void show_worst(const Measure& measure) {
    const MeasureWords& words = words_for(measure);
    plain_text(fmt::format("{}, {}", words.title, words.unit));
    if (!measure.taken) return text_at_right("not reached");
    text_at_right(
        fmt::format("{} {}", fixed_point(measure.worst, measure.adequate < 5.0 ? 2 : 1), words.unit),
        colour_of(measure.grade()));
}

bool is_plotted(const Measure& measure) { return measure.trace.size() > 8; }

void plot_measure(const Measure& measure, float height_pt) {
    const MeasureWords& words = words_for(measure);
    std::vector<vec2> points;
    points.reserve(measure.trace.size());
    for (const Measure::Point point : measure.trace) points.emplace_back(point.time_s, point.value);
    show_worst(measure);
    draw_plot(points,
              {static_cast<float>(measure.desired), static_cast<float>(measure.adequate), measure.two_sided,
               words.fault.word, words.other_way.word},
              {ImGui::GetContentRegionAvail().x, height_pt});
    tooltip({limits_of(measure), "Green is desired, and amber is adequate"});
}

Request offer_next_steps(const Simulator& simulator) {
    const Judge& judge = *simulator.judge();
    const std::string& scene = simulator.scene().name;
    Request asked;
    if (button("Replay", {"Watch it from its start"}, 90.0f))
        asked = request::Replay{simulator.time_s() - simulator.task_began_s()};
    ImGui::SameLine();
    if (button("Try again", {"From the task's start"}, 90.0f))
        asked = request::Open{scene, judge.plan().name};
    const std::vector<ListedTask> tasks = tasks_of(simulator.scene());
    if (auto next = std::ranges::find(tasks, judge.plan().name, &ListedTask::name);
        next != tasks.end() && ++next != tasks.end()) {
        ImGui::SameLine();
        if (button("Next task", {next->title}, 90.0f)) asked = request::Open{scene, next->name};
    }
    text_at_right("Esc flies on");
    return asked;
}

}  // namespace

Request DebriefPage::draw(const Simulator& simulator, const std::string& remark) {
    const Judge& judge = *simulator.judge();
    const Score& score = judge.score();
    begin_page("Debrief", 860.0f);
    Request asked = offer_next_steps(simulator);
    ImGui::Separator();
    heading(judge.plan().title);
    text_at_right(remark);
    plain_text(fmt::format("{}, {:.0f} of 100", label_of(name_of(score.grade())), score.points()),
               colour_of(score.grade()), Typeface::large);
    ImGui::PushTextWrapPos();
    if (!score.failure.empty()) plain_text(fmt::format("It ended because {}.", score.failure), ink::red);
    plain_text(advice_on(score), ink::amber);
    ImGui::PopTextWrapPos();
    ImGui::Separator();

    const float side_pt = std::floor(std::min(0.42f * ImGui::GetContentRegionAvail().x, 300.0f));
    ImGui::Columns(2, nullptr, false);
    ImGui::SetColumnWidth(0, side_pt + 14.0f);
    const ChartFrame frame = chart_.draw(simulator.scene().world, area_flown(judge), side_pt);
    frame.draw_marks(judge);
    frame.draw_track(judge.track(), IM_COL32(190, 30, 150, 255));
    frame.draw_vehicle(
        simulator.vehicle(EntityId{static_cast<std::uint32_t>(judge.plan().vehicle)}).body().pose,
        IM_COL32_WHITE);
    frame.draw_scale_bar();
    for (const Measure& measure : score.measures) {
        if (is_plotted(measure)) continue;
        show_worst(measure);
        plain_text(limits_of(measure), ink::faint);
    }
    ImGui::NextColumn();
    const auto plots = std::ranges::count_if(score.measures, is_plotted);
    for (const Measure& measure : score.measures)
        if (is_plotted(measure)) plot_measure(measure, plots > 2 ? 112.0f : 170.0f);
    ImGui::Columns();
    ImGui::End();
    return asked;
}

}  // namespace eyepoint
