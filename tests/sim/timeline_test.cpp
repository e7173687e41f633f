#include "sim/timeline.h"

#include "io/runs/recording_file.h"
#include "scene/query/world_query.h"
#include "sim/camera.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

const std::string windy_lesson = R"(
[wind]
speed_m_s = 6
gust_m_s = 1
[vehicle]
above_ground_m = 60
load_kg = 100
[[task]]
name = "up"
kind = "lift_off"
height_m = 4
points_m = [[0, 20]]
)";

std::vector<double> flight_state(const Simulator& simulator) {
    const auto& [at_m, turn] = simulator.vehicle()->body().pose;
    std::vector<double> numbers{simulator.time_s(), at_m.x, at_m.y, at_m.z, turn.w, turn.x, turn.y, turn.z};
    for (const Reading& reading : simulator.vehicle()->readings()) numbers.push_back(reading.value);
    return numbers;
}

// What a restless user does before each step. It depends on nothing but the seed and the step.
void meddle(Simulator& simulator, std::uint64_t seed) {
    if (simulator.steps() % 37 != 0) return;
    Random random{Seed{seed}.with(simulator.steps())};
    simulator.set_controls({random.between(0.45, 0.6), random.between(-0.2, 0.4), random.between(-0.3, 0.3),
                            random.between(-0.5, 0.5)});
    if (random.chance(0.05)) simulator.environment().wind.speed_m_s = random.between(0.0, 9.0);
    if (random.chance(0.05)) simulator.environment().settings.set("assist_mode", 1 + random.below(2));
    if (random.chance(0.02)) simulator.put_back(simulator.seat());
}

void fly(
    Simulator& simulator, Timeline& timeline, std::int64_t to_step,
    const std::function<void()>& before_step = [] {}) {
    while (simulator.steps() < to_step) {
        before_step();
        timeline.note(simulator);
        simulator.step();
    }
    timeline.note(simulator);
}

TEST_CASE("any moment comes back to the bit, and flying on from it is deterministic", "[sim]") {
    const std::uint64_t seed = GENERATE(range(1U, 5U));
    constexpr std::int64_t last = 20 * steps_per_second;
    Simulator simulator{scene_of(windy_lesson)};
    Timeline timeline;
    std::vector<std::vector<double>> flown;
    fly(simulator, timeline, last, [&] {
        meddle(simulator, seed);
        flown.push_back(flight_state(simulator));
    });
    const std::vector<double> end = flight_state(simulator);

    Random random{Seed{seed}};
    for (int trial = 0; trial < 12; ++trial) {
        const int step = random.below(last - 600);
        timeline.seek(simulator, step);
        REQUIRE(flight_state(simulator) == flown.at(step));
        for (int more = 0; more < 500; ++more) timeline.replay_step(simulator);
        REQUIRE(flight_state(simulator) == flown.at(step + 500));
    }
    timeline.seek(simulator, 37 * random.below(100) + 5);
    SECTION("the same controls lead to the same end") {
        fly(simulator, timeline, last, [&] { meddle(simulator, seed); });
        CHECK(flight_state(simulator) == end);
    }
    SECTION("others replace what came after") {
        fly(simulator, timeline, last - 100, [&] { meddle(simulator, seed + 100); });
        const std::vector<double> new_end = flight_state(simulator);
        CHECK(new_end != flown.at(last - 100));
        timeline.seek(simulator, last);
        CHECK(flight_state(simulator) == new_end);
    }
}

TEST_CASE("ten minutes are kept, and no more", "[sim]") {
    Simulator simulator{scene_of("[vehicle]\n")};
    Timeline timeline;
    fly(simulator, timeline, 650 * steps_per_second);
    const double kept_s = static_cast<double>(timeline.last_step() - timeline.first_step()) * step_s;
    CHECK((kept_s >= 600.0 && kept_s < 603.0));
}

TEST_CASE("a saved replay scores its task as the flight did, wherever it is sought from", "[sim]") {
    const Folder folder;
    Simulator simulator{scene_of(windy_lesson)};
    Timeline timeline;
    fly(simulator, timeline, 400);
    simulator.begin_task(simulator.scene().tasks[0], FlownBy::autopilot);
    fly(simulator, timeline, 30 * steps_per_second);
    const Score flown = simulator.judge()->score();
    REQUIRE(flown.grade() == Grade::desired);
    timeline.save(folder.path("a.rec"));

    simulator.play(std::make_shared<const Recording>(read_recording(folder.path("a.rec"))), {"a.rec"});
    CHECK(simulator.judge() == nullptr);
    for (const int time_s : {30, 5, 29}) {
        simulator.seek(time_s * steps_per_second);
        REQUIRE(simulator.judge() != nullptr);
        CHECK(simulator.judge()->score().finished == (time_s > 5));
    }
    CHECK_THAT(simulator.judge()->score().measures[2].worst, WithinAbs(flown.measures[2].worst, 0.02));
    CHECK(simulator.judge()->score().grade() == Grade::desired);
}

TEST_CASE("put down among trees, a helicopter hovers above them", "[sim]") {
    Simulator simulator{scene_of("[woods]\ncover = 1\n[vehicle]\nabove_ground_m = 100\n")};
    simulator.put_down(simulator.seat(), {300.0, -200.0});
    simulator.run_for(5.0);
    CHECK(glm::distance(Place{simulator.vehicle()->body().pose.position_m}, Place{300.0, -200.0}) < 1.0);
    CHECK((simulator.vehicle()->telemetry().clearance_m > 3.0 &&
           simulator.vehicle()->telemetry().radar_height_m < 50.0));
    CHECK_THROWS_AS(simulator.put_down(simulator.seat(), Place{std::nan("")}), InputError);
}

TEST_CASE("the chase view rises over a tree, and keeps the aircraft above the gauges", "[sim]") {
    const Simulator simulator{
        scene_of("[vehicle]\n[[tree]]\neast_m = 0\nnorth_m = -15\nheight_m = 9\nspecies = 'broadleaf'\n")};
    const dvec3 middle_m = simulator.vehicle()->body().pose.position_m;
    Camera camera{simulator};
    const auto is_hidden = [&] {
        const dvec3 sight_m = middle_m - camera.eye().position_m;
        return WorldQuery{simulator.world()}
                   .cast({camera.eye().position_m, glm::normalize(sight_m), 0.0, glm::length(sight_m), 0.3f,
                          0.05f})
                   .label == Label::tree;
    };
    REQUIRE(is_hidden());
    camera.keep_clear(12.0);
    for (int frame = 0; frame < 120; ++frame) camera.follow(simulator, 1.0 / 30.0);
    CHECK_FALSE(is_hidden());
    const dvec3 tail_m =
        glm::conjugate(camera.eye().rotation) * (middle_m + dvec3{0.0, -6.5, -0.2} - camera.eye().position_m);
    CHECK(glm::degrees(std::atan2(-tail_m.z, tail_m.y)) < 12.0);
}

TEST_CASE("a fly-by stands still while the aircraft passes, and it and the tower keep it in the middle",
          "[sim]") {
    Simulator simulator{scene_of("[vehicle]\nabove_ground_m = 30\n")};
    simulator.set_controls({.collective = 0.5, .cyclic_forward = 0.6});
    simulator.run_for(20.0);
    Camera camera{simulator};
    camera.set_mode(GENERATE(CameraMode::fly_by, CameraMode::tower), simulator);
    camera.follow(simulator, 0.0);
    const dvec3 stand_m = camera.eye().position_m;
    simulator.run_for(5.0);
    camera.follow(simulator, 5.0);
    CHECK(camera.eye().position_m == stand_m);
    CHECK(glm::dot(camera.eye().rotation * forward_axis,
                   glm::normalize(simulator.vehicle()->body().pose.position_m - stand_m)) > 0.9999);
}

}  // namespace
}  // namespace eyepoint::test
