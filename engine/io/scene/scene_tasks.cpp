#include <fmt/format.h>

#include <utility>

#include "io/scene/scene_parts.h"
#include "vehicles/vehicle_type.h"

namespace eyepoint {
namespace {

void read_task_points(const Section& section, TaskPlan& task) {
    constexpr std::size_t most = 200;
    Place last = task.start.place;
    for (const std::vector<double>& point : section.rows("points_m", 2, any_place_m)) {
        task.points.emplace_back(point[0], point[1]);
        if (glm::distance(std::exchange(last, task.points.back()), task.points.back()) < 1.0)
            section.fail("points_m", "must each be a metre or more from the point before, or from the start");
    }
    const bool many = task.kind == TaskKind::masked_run || task.kind == TaskKind::traverse;
    if (task.points.empty() || task.points.size() > (many ? most : 1))
        section.fail("points_m", many ? fmt::format("needs from 1 to {} points, each [east, north]", most)
                                      : "needs one point, as [[east, north]]");
}

TaskPlan read_task(const Section& section, const std::vector<ListedVehicle>& vehicles) {
    TaskPlan task{.name = name_in(section),
                  .briefing = section.has("briefing") ? section.text("briefing") : "",
                  .kind = static_cast<TaskKind>(section.choice("kind", task_kind_names)),
                  .wind = read_wind(section)};
    const bool driven = task.kind == TaskKind::traverse;
    const auto able = std::ranges::find_if(
        vehicles, [&](const ListedVehicle& one) { return type_of(one.start.kind).flies != driven; });
    if (able == vehicles.end())
        section.fail("kind", driven ? "is for the rover only" : "is for the helicopter only");
    task.start = able->start;
    task.vehicle = static_cast<std::size_t>(able - vehicles.begin());
    task.start.place = place_in(section, 0.0);
    read_task_points(section, task);

    const double aside_deg = task.kind == TaskKind::hover        ? 45.0
                             : task.kind == TaskKind::reposition ? 90.0
                                                                 : 0.0;
    task.start.heading_deg =
        section.number("heading_deg", any_heading_deg,
                       glm::degrees(std::atan2(task.course().x, task.course().y)) - aside_deg);
    task.start.above_ground_m = driven ? 0.0 : section.number("height_m", {1.0, 3000.0}, 10.0);
    task.limit_s = section.number("limit_s", {1.0, 10'000.0}, task.limit_s);
    if (section.has("sun_elevation_deg"))
        task.sun_elevation_deg = section.number("sun_elevation_deg", {-90.0, 90.0});
    if (driven) task.budget_wh = section.number("budget_wh", {0.01, 1e7});
    if (section.has("watcher_m")) task.watcher_m = section.triple("watcher_m", any_place_m);
    if (section.has("ceiling_m") || !task.watcher_m)
        task.ceiling_m = section.number("ceiling_m", {1.0, 10'000.0}, 30.0);
    return task;
}

}  // namespace

std::optional<Wind> read_wind(const Section& parent) {
    const auto wind = parent.section("wind", {"speed_m_s", "from_deg", "gust_m_s"});
    if (!wind) return std::nullopt;
    return Wind{wind->number("speed_m_s", {0.0, Wind::strongest_m_s}),
                wind->number("from_deg", any_heading_deg, Wind{}.from_deg),
                wind->number("gust_m_s", {0.0, 10.0}, 0.0)};
}

std::vector<Section> task_sections(const Section& root) {
    constexpr std::size_t most = 200;
    root.allow_at_most("task", most);
    return root.sections(
        "task", {"name", "kind", "briefing", "east_m", "north_m", "heading_deg", "height_m", "points_m",
                 "wind", "limit_s", "budget_wh", "ceiling_m", "watcher_m", "sun_elevation_deg"});
}

std::vector<TaskPlan> read_tasks(const Section& root, const std::vector<ListedVehicle>& vehicles) {
    std::vector<TaskPlan> tasks;
    for (const Section& section : task_sections(root)) {
        if (vehicles.empty()) root.fail("task", "needs a [vehicle]");
        TaskPlan task = read_task(section, vehicles);
        if (std::ranges::any_of(
                tasks, [&](const TaskPlan& other) { return lowercase(other.name) == lowercase(task.name); }))
            section.fail("name", "is that of another task");
        tasks.push_back(std::move(task));
    }
    return tasks;
}

}  // namespace eyepoint
