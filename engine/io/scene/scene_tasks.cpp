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
    const bool many = task.kind == TaskKind::masked_run || task.kind == TaskKind::traverse ||
                      task.kind == TaskKind::circuit;
    if (task.points.empty() || task.points.size() > (many ? most : 1))
        section.fail("points_m", many ? fmt::format("needs from 1 to {} points, each [east, north]", most)
                                      : "needs one point, as [[east, north]]");
}

// How a task begins, where that is not a hover at its own height.
void set_up_flight(const Section& section, TaskPlan& task) {
    VehicleStart& start = task.start;
    start.cold = false;
    start.fuel_share = 1.0;
    start.load_kg = 0.0;
    if (task.kind == TaskKind::lift_off || task.kind == TaskKind::circuit)
        task.climb_m = std::exchange(start.above_ground_m, 0.0);
    if (task.kind == TaskKind::circuit &&
        (task.points.size() < 2 || glm::distance(task.points.back(), start.place) < 1.0))
        section.fail("points_m",
                     "needs two corners or more, and not the start, to which a circuit returns by itself");
    if (task.kind == TaskKind::autorotation) {
        start.speed_m_s = cruise_m_s;
        start.engine_fails_s = 6.0;
    }
    if (task.kind == TaskKind::sling_load) {
        start.load_kg = read_load_kg(section, start, std::max(0.08 * start.helicopter.mass_kg, 10.0));
        task.climb_m = std::exchange(start.above_ground_m, 4.0);
        if (task.climb_m < 12.0)
            section.fail("height_m", "must be 12 or more, to lift a load on its line of 8 m");
    } else if (section.has("load_kg")) {
        section.warn("load_kg", "has no effect but on a sling_load");
    }
}

// The one that stands by an approach's mark, and faces its start.
std::optional<GlidePath> papi_for(const TaskPlan& task, std::span<const LightPoint> lights) {
    constexpr double beside_m = 100.0;
    GlidePath sum{dvec3{0.0}, 0.0};
    double lamps = 0.0;
    for (const LightPoint& light : lights) {
        if (light.circuit != Circuit::papi || glm::dot(light.facing, task.course()) > -0.96 ||
            glm::distance(Place{light.position_m}, task.points[0]) > beside_m)
            continue;
        sum = {sum.lamps_m + light.position_m, sum.slope_deg + light.changes_at_deg};
        ++lamps;
    }
    return lamps > 0.0 ? std::optional{GlidePath{sum.lamps_m / lamps, sum.slope_deg / lamps}} : std::nullopt;
}

TaskPlan read_task(const Section& section, const std::vector<ListedVehicle>& vehicles) {
    TaskPlan task{.name = name_in(section),
                  .briefing = section.has("briefing") ? section.text("briefing") : "",
                  .kind = static_cast<TaskKind>(section.choice("kind", task_kind_names)),
                  .wind = read_wind(section)};
    const bool driven = task.kind == TaskKind::traverse;
    const VehicleKind needed = driven                             ? VehicleKind::rover
                               : task.kind == TaskKind::touchdown ? VehicleKind::lander
                                                                  : VehicleKind::helicopter;
    const auto able =
        std::ranges::find_if(vehicles, [&](const ListedVehicle& one) { return one.start.kind == needed; });
    if (able == vehicles.end()) section.fail("kind", fmt::format("is for the {} only", name_of(needed)));
    task.start = able->start;
    task.vehicle = static_cast<std::size_t>(able - vehicles.begin());
    task.start.place = place_in(section, 0.0);
    read_task_points(section, task);

    const double aside_deg = task.kind == TaskKind::hover        ? 45.0
                             : task.kind == TaskKind::reposition ? 90.0
                                                                 : 0.0;
    task.start.heading_deg =
        section.number("heading_deg", any_heading_deg, heading_along_deg(task.course()) - aside_deg);
    task.start.above_ground_m =
        driven ? 0.0
               : section.number("height_m", {1.0, needed == VehicleKind::lander ? highest_lander_m : 3000.0},
                                task.kind == TaskKind::sling_load ? 15.0 : 10.0);
    if (needed != VehicleKind::lander) set_up_flight(section, task);
    read_descent(section, task.start);
    if (section.has("solar_w") && !driven) section.fail("solar_w", "is for a traverse only");
    task.start.rover.solar_w = section.number("solar_w", {0.0, 1e5}, task.start.rover.solar_w);
    task.lesson = static_cast<int>(section.number("lesson", {1.0, 200.0}, 0.0));
    task.title = section.has("title") ? section.text("title") : task.name;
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
        "task",
        {"name",     "kind",  "briefing", "east_m",    "north_m",   "heading_deg",   "height_m",
         "points_m", "wind",  "limit_s",  "budget_wh", "ceiling_m", "watcher_m",     "sun_elevation_deg",
         "lesson",   "title", "load_kg",  "speed_m_s", "sink_m_s",  "propellant_kg", "solar_w"});
}

std::vector<TaskPlan> read_tasks(const Section& root, const std::vector<ListedVehicle>& vehicles,
                                 std::span<const LightPoint> lights) {
    std::vector<TaskPlan> tasks;
    for (const Section& section : task_sections(root)) {
        if (vehicles.empty()) root.fail("task", "needs a [vehicle]");
        TaskPlan task = read_task(section, vehicles);
        if (task.kind == TaskKind::approach) task.papi = papi_for(task, lights);
        if (std::ranges::any_of(
                tasks, [&](const TaskPlan& other) { return lowercase(other.name) == lowercase(task.name); }))
            section.fail("name", "is that of another task");
        tasks.push_back(std::move(task));
    }
    return tasks;
}

}  // namespace eyepoint
