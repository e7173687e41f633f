// The machines here are made up, and so is their clock.
#include "scene/cull/quality_governor.h"

#include "core/random.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

struct MadeMachine {
    std::array<double, 3> gpu_ms{};  // at medium, high and ultra, and at full size
    double cpu_ms = 2.0;
    double refresh_ms = 0.0;         // with none, no frame waits for the display
    bool waits_within_work = false;  // as some drivers do
    bool has_timer = true;
    double noise = 0.0;          // each frame's work varies by up to this share
    double hitch_chance = 0.0;   // of a frame's taking 100 ms more
    double repaint_ms = 1500.0;  // after a change, during which the work is 1.6 times as long
    double stall_ms = 0.0;       // outside the work, as in a window that is hidden
};

class GovernedRun {
public:
    explicit GovernedRun(double target_fps = 30.0, Seed seed = {}) : target_fps_{target_fps}, random_{seed} {}

    void go(const MadeMachine& machine, double seconds) {
        for (const double end_ms = now_ms_ + 1000.0 * seconds; now_ms_ < end_ms;) {
            const Quality before = governor.quality();
            const FrameLoad load = frame_on(machine, before);
            now_ms_ += load.timing.frame_ms;
            if (load.timing.frame_ms > 1.05 * 1000.0 / target_fps_) late_s += load.timing.frame_ms / 1000.0;
            governor.note_frame(load, target_fps_, std::nullopt);
            if (governor.quality() != Quality::medium && governor.scale() < 1.0)
                FAIL("it is both high and small");
            if (governor.quality() == before) continue;
            changes_s.push_back(now_ms_ / 1000.0);
            changed_ms_ = now_ms_;
        }
    }

    QualityGovernor governor;
    std::vector<double> changes_s;
    double late_s = 0.0;

private:
    FrameLoad frame_on(const MadeMachine& machine, Quality quality) {
        const std::size_t level = quality == Quality::medium ? 0 : quality == Quality::high ? 1 : 2;
        const bool repainting = now_ms_ - changed_ms_ < machine.repaint_ms;
        const double slowing =
            (repainting ? 1.6 : 1.0) * (1.0 + random_.between(-machine.noise, machine.noise));
        const double compiling_ms = now_ms_ == changed_ms_ ? 700.0 : 0.0;
        const double cpu_ms =
            slowing * machine.cpu_ms + compiling_ms + (random_.chance(machine.hitch_chance) ? 100.0 : 0.0);
        const double gpu_ms = slowing * machine.gpu_ms.at(level) * square(governor.scale());
        const double work_ms = cpu_ms + gpu_ms;
        const double frame_ms =
            machine.refresh_ms > 0.0 ? machine.refresh_ms * std::ceil(work_ms / machine.refresh_ms) : work_ms;
        std::shift_left(timed_ms_.begin(), timed_ms_.end(), 1);
        timed_ms_.back() = gpu_ms;
        return {{frame_ms + machine.stall_ms, machine.waits_within_work ? frame_ms : work_ms},
                cpu_ms,
                machine.has_timer ? timed_ms_.front() : std::nullopt,
                repainting};
    }

    double target_fps_;
    Random random_;
    double now_ms_ = 0.0;
    double changed_ms_ = -infinity;
    std::array<std::optional<double>, 4> timed_ms_;  // the timer is three frames late
};

constexpr double sixty_hz_ms = 1000.0 / 60.0;
constexpr MadeMachine fast_machine{.gpu_ms = {1.0, 4.0, 7.0}, .refresh_ms = sixty_hz_ms};

TEST_CASE("auto climbs to the best level that a machine holds, within seconds, and stays", "[scene]") {
    using Case = std::tuple<MadeMachine, Quality, std::size_t>;
    auto [machine, best, climbs] =
        GENERATE(Case{fast_machine, Quality::ultra, 2}, Case{{.gpu_ms = {4.0, 18.0, 36.0}}, Quality::high, 1},
                 Case{{.gpu_ms = {12.0, 48.0, 90.0}}, Quality::medium, 0},
                 Case{{.gpu_ms = {0.5, 2.0, 3.0}, .cpu_ms = 22.0}, Quality::medium, 0});
    machine.has_timer = GENERATE(true, false);
    CAPTURE(machine.gpu_ms, machine.has_timer);
    GovernedRun run;
    run.go(machine, 15.0);
    CHECK(run.governor.quality() == best);
    run.go(machine, 600.0);
    CHECK(run.changes_s.size() == climbs);
    CHECK(run.governor.scale() == 1.0);
}

TEST_CASE("on a slow machine, auto does at each frame what the plain governor does", "[scene]") {
    QualityGovernor governor;
    Governor plain;
    Random random{Seed{5}};
    double smallest = 1.0;
    for (const double full_ms : {60.0, 150.0, 31.0, 45.0, 15.0})
        for (int frame = 0; frame < 400; ++frame) {
            const double work_ms = full_ms * square(plain.scale()) * random.between(0.8, 1.2);
            const FrameTiming timing{std::max(work_ms, sixty_hz_ms), work_ms};
            plain.note_frame(timing, 30.0, std::nullopt);
            governor.note_frame({timing}, 30.0, std::nullopt);
            REQUIRE(governor.scale() == plain.scale());
            REQUIRE(governor.quality() == Quality::medium);
            smallest = std::min(smallest, governor.scale());
        }
    CHECK(smallest < 0.5);
    CHECK(governor.scale() == 1.0);
}

TEST_CASE("a level that looks as if it fits, and does not, is tried more and more seldom", "[scene]") {
    GovernedRun run;
    run.go({.gpu_ms = {4.0, 35.0, 60.0}}, 3600.0);
    // Bars of 30, 120, 480 and 1,920 s leave room for five trials in the hour.
    REQUIRE(run.changes_s.size() == 10);
    for (std::size_t trial = 1; trial < 5; ++trial)
        CHECK_THAT(run.changes_s[2 * trial] - run.changes_s[2 * trial - 1],
                   WithinAbs(30.0 * std::pow(4.0, trial - 1), 1.0));
    CHECK(run.governor.quality() == Quality::medium);
    CHECK(run.governor.scale() == 1.0);
    CHECK(run.late_s < 0.01 * 3600.0);

    run.governor.forget_failures();
    run.go(fast_machine, 15.0);
    CHECK(run.governor.quality() == Quality::ultra);
}

TEST_CASE("a level that only just fits is kept, though its first frames are late", "[scene]") {
    GovernedRun run;
    run.go({.gpu_ms = {4.0, 29.0, 60.0}, .repaint_ms = 5000.0}, 600.0);
    CHECK(run.late_s > 4.0);
    CHECK(run.changes_s.size() == 1);
}

TEST_CASE("a level that is far too slow is left without waiting for the ground", "[scene]") {
    GovernedRun run;
    run.go({.gpu_ms = {4.0, 100.0, 200.0}, .repaint_ms = 7000.0}, 20.0);
    REQUIRE(run.changes_s.size() == 2);
    CHECK(run.changes_s[1] - run.changes_s[0] < 3.0);
}

TEST_CASE("auto goes on judging while the ground is repainted without end", "[scene]") {
    GovernedRun run;
    run.go({.gpu_ms = {1.0, 3.0, 40.0}, .repaint_ms = infinity}, 40.0);
    CHECK(run.changes_s.size() == 3);
    CHECK(run.governor.quality() == Quality::high);
}

TEST_CASE("the timer shows time to spare where every frame waits for the display", "[scene]") {
    MadeMachine machine = fast_machine;
    machine.waits_within_work = true;
    GovernedRun run{GENERATE(30.0, 60.0)};
    run.go(machine, 120.0);
    CHECK(run.governor.quality() == Quality::ultra);
    CHECK(run.changes_s.size() == 2);
}

TEST_CASE("a level that fits the target but misses the display's refresh is given up", "[scene]") {
    GovernedRun run{50.0};  // 18 ms of work is within its 20, and is shown after 33
    run.go({.gpu_ms = {2.0, 16.0, 30.0}, .refresh_ms = sixty_hz_ms}, 25.0);
    CHECK(run.changes_s.size() == 2);
    CHECK(run.governor.quality() == Quality::medium);
}

TEST_CASE("noise, hitches and a hidden window cost no level", "[scene]") {
    GovernedRun run;
    MadeMachine machine{.gpu_ms = {2.0, 8.0, 15.0}, .noise = 0.5, .hitch_chance = 0.02};
    run.go(machine, 1200.0);
    machine.stall_ms = 250.0;
    machine.gpu_ms[2] = 7.0;
    run.go(machine, 60.0);
    CHECK(run.governor.quality() == Quality::ultra);
    CHECK(run.changes_s.size() == 2);
}

TEST_CASE("auto follows a machine that slows down and recovers, time after time", "[scene]") {
    GovernedRun run;
    for (int round = 0; round < 6; ++round) {
        CAPTURE(round);
        run.go(fast_machine, 50.0);
        CHECK(run.governor.quality() == Quality::ultra);
        run.go(fast_machine, 400.0);
        run.go({.gpu_ms = {50.0, 200.0, 350.0}}, 15.0);
        CHECK(run.governor.quality() == Quality::medium);
        CHECK(run.governor.scale() < 0.8);
    }
}

TEST_CASE("an error of the driver's costs a level, as slowness does", "[scene]") {
    GovernedRun run;
    run.governor.note_fault();
    run.go(fast_machine, 15.0);
    run.governor.note_fault();
    run.go(fast_machine, 25.0);
    CHECK(run.governor.quality() == Quality::high);
}

MadeMachine any_machine(Random& random) {
    const double medium_ms = std::exp2(random.between(-1.0, 4.0));
    const double high_ms = medium_ms * random.between(1.0, 10.0);
    return {.gpu_ms = {medium_ms, high_ms, high_ms * random.between(1.0, 4.0)},
            .cpu_ms = random.between(1.0, 8.0),
            .refresh_ms = random.chance(0.7) ? sixty_hz_ms : 0.0,
            .waits_within_work = random.chance(0.3),
            .has_timer = random.chance(0.8),
            .noise = random.between(0.0, 0.5),
            .hitch_chance = random.between(0.0, 0.05),
            .repaint_ms = random.between(0.0, 4000.0)};
}

// A level's fifth trial comes 30 + 120 + 480 + 1,920 s after its first, which is past the 20 minutes. Each 5
// minutes that it is held can earn one more. So each of two levels is entered and left at most 4 + 4 times.
TEST_CASE("no machine, however it changes, makes auto hunt", "[scene]") {
    constexpr double run_s = 1200.0;
    std::size_t most_changes = 0;
    for (std::uint64_t seed = 1; seed <= 60; ++seed) {
        Random random{Seed{seed}};
        GovernedRun run{random.chance(0.5) ? 30.0 : 60.0, Seed{seed}.with("frames")};
        const int spells = std::array{1, 12, 200}.at(seed % 3);
        for (int spell = 0; spell < spells; ++spell) run.go(any_machine(random), run_s / spells);
        CAPTURE(seed, run.changes_s);
        CHECK(run.changes_s.size() <= 2 * 2 * (4 + 4));
        most_changes = std::max(most_changes, run.changes_s.size());
    }
    CHECK(most_changes > 4);  // or these machines would prove nothing
}

}  // namespace
}  // namespace eyepoint::test
