#include "tests/support/catch.h"
#include "tests/support/scenes.h"
#include "vehicles/helicopter/trim.h"
#include "vehicles/tasks/autopilot.h"
#include "vehicles/tasks/instructor.h"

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

// Under the default assist. hands(judge, vehicle) is asked five times a second.
template <class Hands>
Score assisted(const Scene& scene, const TaskPlan& task, const Hands& hands) {
    const auto vehicle = make_vehicle(*scene.world, task.start);
    Judge judge{task, scene.world->terrain()};
    while (!judge.score().finished) {
        const Controls controls = hands(judge, *vehicle);
        for (int step = 0; step < steps_per_second / 5; ++step) {
            vehicle->step(controls, {Assist::position, task.wind.value_or(scene.wind)});
            judge.observe(*vehicle);
        }
    }
    return judge.score();
}

const TaskPlan& task_called(const Scene& scene, std::string_view name) {
    return *std::ranges::find(scene.tasks, name, &TaskPlan::name);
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
        CHECK(assisted(scene, task, [](const Judge&, const Vehicle&) {
                  return Controls{.collective = 0.5};
              }).grade() == Grade::failed);
        for (const Measure& measure : score.measures) CHECK_FALSE(words_for(measure).fault.advice.empty());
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

TEST_CASE("with the default assist and the collective untouched, the tree task's height is held",
          "[vehicles]") {
    const Scene scene = load_scene("forest");
    const double most_stick = GENERATE(0.02, 0.07);
    const Score score =
        assisted(scene, task_called(scene, "tree"), [&](const Judge&, const Vehicle& vehicle) {
            // Under a tenth of a metre a second, the assist holds its place.
            const double gap_m = vehicle.telemetry().clearance_m - 1.0;
            const double stick = gap_m > 0.15 ? std::clamp(0.006 * gap_m, 0.003, most_stick) : 0.0;
            return Controls{.collective = 0.5, .cyclic_forward = stick};
        });
    CAPTURE(score.failure, score.measures[1].worst);
    CHECK((score.failure.empty() && score.measures[1].grade() == Grade::desired));
}

TEST_CASE("a pupil who only moves the control that the instructor names passes the first lessons",
          "[vehicles]") {
    const Scene scene = load_scene("forest");
    const std::string lesson = GENERATE("lift-off", "turn", "set-down");
    const Score score = assisted(scene, task_called(scene, lesson), [](const Judge& judge, const Vehicle&) {
        Controls controls{.collective = 0.5};
        if (const Prompt prompt = instructor_prompt(judge); prompt.control != nullptr)
            controls.*prompt.control +=
                prompt.way * (prompt.control == &Controls::cyclic_forward ? 0.06 : 0.4);
        return controls;
    });
    CAPTURE(lesson, score.failure, advice_on(score));
    CHECK(score.grade() != Grade::failed);
}

TEST_CASE("while the night approach is on its slope, the pilot sees two whites and two reds", "[vehicles]") {
    const Scene scene = load_scene("airfield");
    const TaskPlan& task = task_called(scene, "night");
    const auto vehicle = make_vehicle(*scene.world, task.start);
    const auto autopilot = make_autopilot(task, *scene.world);
    Judge judge{task, scene.world->terrain()};
    int looks = 0;
    for (int step = 0; !judge.score().finished; ++step) {
        vehicle->step(autopilot->step(*vehicle), {Assist::off, scene.wind});
        judge.observe(*vehicle);
        if (step % steps_per_second != 0 || judge.guidance().find(" 0.0 deg") == std::string::npos) continue;
        const dvec3 eye_m = vehicle->body().pose.apply(vehicle->viewpoints().pilot.position_m);
        REQUIRE(std::ranges::count_if(scene.world->plan().lights, [&](const LightPoint& lamp) {
                    const dvec3 sight_m = eye_m - lamp.position_m;
                    return lamp.circuit == Circuit::papi && glm::dot(lamp.facing, dvec2{sight_m}) > 0.0 &&
                           glm::degrees(std::atan2(sight_m.z, glm::length(dvec2{sight_m}))) >
                               lamp.changes_at_deg;
                }) == 2);
        ++looks;
    }
    CHECK(looks > 50);
}

TEST_CASE("the advice is on the weakest measure, and on the way that it strayed", "[vehicles]") {
    Score score{{{.name = "heading_error_deg", .desired = 5.0, .adequate = 10.0, .two_sided = true},
                 {.name = "height_error_m", .desired = 1.0, .adequate = 2.0, .two_sided = true}},
                true};
    score.measures[0].note_at(0.0, 6.0);
    for (const double error_m : {0.5, -1.8, 1.0}) score.measures[1].note_at(0.0, error_m);
    CHECK(score.measures[1].worst == 1.8);
    CHECK_THAT(advice_on(score), StartsWith("You went low"));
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
