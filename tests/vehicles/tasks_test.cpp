#include "tests/support/catch.h"
#include "tests/support/scenes.h"
#include "vehicles/helicopter/trim.h"
#include "vehicles/tasks/autopilot.h"
#include "vehicles/tasks/judge.h"

namespace eyepoint::test {
namespace {

// With no autopilot the controls are left where a hover needs them.
Score flown(const Scene& scene, const TaskPlan& task, bool by_autopilot) {
    const auto vehicle = make_vehicle(*scene.world, task.start);
    const auto autopilot = make_autopilot(task, *scene.world);
    const Controls hands_off =
        trim_for({}, 0.0, {air_density_kg_m3(vehicle->body().pose.position_m.z)}).pitch.controls();
    const Conditions conditions{Assist::off, task.wind.value_or(scene.wind)};
    Judge judge{task, scene.world->terrain()};
    while (!judge.score().finished) {
        vehicle->step(by_autopilot ? autopilot->step(*vehicle) : hands_off, conditions);
        judge.observe(*vehicle);
    }
    return judge.score();
}

TEST_CASE("the autopilot meets every desired limit of every built-in task, and hands off fails each",
          "[vehicles]") {
    const Scene scene = load_scene(GENERATE("forest", "moon", "airfield"));
    REQUIRE_FALSE(scene.tasks.empty());
    for (const TaskPlan& task : scene.tasks) {
        const Score score = flown(scene, task, true);
        CAPTURE(task.name, score.failure);
        CHECK(score.grade() == Grade::desired);
        CHECK(flown(scene, task, false).grade() == Grade::failed);
    }
}

TEST_CASE(
    "the autopilot holds the tip 1 m from three species of tree, within 0.3 m for 30 s, in winds of 5 m/s",
    "[vehicles]") {
    const auto [species, from_deg] = GENERATE(std::pair{"conifer", 0}, std::pair{"birch", 90},
                                              std::pair{"broadleaf", 180}, std::pair{"broadleaf", 270});
    const Scene scene = scene_of(
        fmt::format("[vehicle]\n[wind]\nspeed_m_s = 5\nfrom_deg = {}\n[[tree]]\neast_m = 0\nnorth_m = "
                    "25\nspecies = '{}'\n"
                    "[[task]]\nname = 'a'\nkind = 'tree_hover'\nheight_m = 5\npoints_m = [[0, 25]]\n",
                    from_deg, species));
    const Measure clearance = flown(scene, scene.tasks[0], true).measures[0];
    CHECK(clearance.history.size() >= 30 * 20);
    CHECK(clearance.worst <= 0.3);
}

TEST_CASE("a valley flown too high is flown in sight", "[vehicles]") {
    const Scene scene = load_scene("forest");
    TaskPlan task = *std::ranges::find(scene.tasks, TaskKind::masked_run, &TaskPlan::kind);
    task.start.above_ground_m = 130.0;
    const Score score = flown(scene, task, true);
    CHECK((score.failure.empty() && score.measures[0].grade() == Grade::failed));
}

TEST_CASE("a measure scores by its worst value: 50 at an error's adequate limit, and 80 at a speed's desired",
          "[vehicles]") {
    Measure error{"error_m", 1.0, 2.0};
    for (const double value : {0.2, 2.0, 1.0}) error.note(value);
    CHECK((error.points() == 50.0 && error.grade() == Grade::adequate));
    Measure speed{"speed_m_s", 30.0, 20.0};
    for (const double value : {35.0, 30.0, 33.0}) speed.note(value);
    CHECK((speed.points() == 80.0 && speed.grade() == Grade::desired));
    CHECK(Score{{error, speed}, true}.points() == 65.0);
}

}  // namespace
}  // namespace eyepoint::test
