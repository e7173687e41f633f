#include <set>

#include "scene/cull/governor.h"
#include "tests/support/catch.h"

namespace eyepoint::test {
namespace {

DrawnTree tree_at(float distance_m, float size_px, bool vital = false) {
    return {{{0.0f, distance_m, 0.0f}, distance_m, 0, size_px, size_px, 1.0f, 1.0f, vital, true}};
}

// A far tree is two triangles of 90 pixels each, and the pixels that it covers.
std::uint64_t cost_of(const DrawnTree& tree) {
    return 180 + static_cast<std::uint64_t>(square(tree.size_px));
}

ObjectList wood() {
    Random random{Seed{4}};
    ObjectList list;
    for (int i = 0; i < 3000; ++i) {
        const float distance_m = 2000.0f * std::sqrt(random.between(0.0002f, 1.0f));
        list.trees.push_back(tree_at(distance_m, random.between(1000.0f, 9000.0f) / distance_m, i % 97 == 0));
    }
    return list;
}

const Reach reach{.within_m = 100.0f};

OverloadReport shed(OverloadControl& control, ObjectList& list, std::optional<Budget> budget,
                    std::optional<double> seconds = {}) {
    return control.shed(std::array{&list}, reach, budget, seconds);
}

TEST_CASE("area codes run from 1 for the large to 15 for one pixel, halving the area each time", "[scene]") {
    CHECK(std::ceil(area_code(1e6f)) == 1.0f);
    CHECK(area_code(128.0f * 128.0f) == 1.0f);
    CHECK(area_code(64.0f) == 9.0f);
    CHECK(area_code(0.01f) == 15.0f);
    CHECK(side_of_code_px(9.0) == 8.0);
}

TEST_CASE("the threshold is the highest code that keeps within the budget", "[scene]") {
    const CostHistogram costs{{50, 10, 0, 30, 5}};
    CHECK(costs.threshold(95) == 15);
    CHECK(costs.threshold(94) == 3);
    CHECK(costs.threshold(60) == 2);
    CHECK(costs.threshold(1) == 0);
}

TEST_CASE("a budget is never passed, small things go first, and protected ones stay whole", "[scene]") {
    const auto is_protected = [](const DrawnTree& tree) {
        return tree.vital || tree.distance_m <= reach.within_m;
    };
    const ObjectList all = wood();
    std::uint64_t protected_cost = 0;
    for (const DrawnTree& tree : all.trees) protected_cost += is_protected(tree) ? cost_of(tree) : 0;
    for (std::uint64_t budget = 0; budget < 900'000; budget += 7919) {
        ObjectList list = all;
        OverloadControl control;
        const OverloadReport report = shed(control, list, Budget{budget});
        std::uint64_t cost = 0;
        for (const DrawnTree& tree : list.trees) cost += cost_of(tree);
        REQUIRE(cost <= std::max(budget, protected_cost));
        REQUIRE(std::ranges::count_if(list.trees, [&](const DrawnTree& tree) {
                    return is_protected(tree) && tree.opacity == 1.0f;
                }) == std::ranges::count_if(all.trees, is_protected));
        const auto large = [&](const DrawnTree& tree) {
            return report.threshold > 0 && tree.size_px > side_of_code_px(report.threshold);
        };
        REQUIRE(std::ranges::count_if(list.trees, large) == std::ranges::count_if(all.trees, large));
    }
}

TEST_CASE("a live view fades things out, and does not take them back for a budget that only just allows it",
          "[scene]") {
    OverloadControl control;
    const auto frame = [&](std::optional<Budget> budget) {
        ObjectList list = wood();
        const OverloadReport report = shed(control, list, budget, 1.0 / 30.0);
        const auto probe = std::ranges::find_if(list.trees, [](const DrawnTree& tree) {
            return !tree.vital && std::abs(tree.size_px - 3.4f) < 0.01f;
        });
        return std::pair{report, probe == list.trees.end() ? 0.0f : probe->opacity};
    };
    const std::uint64_t edge = frame({}).first.costs.up_to(12);  // the probe has code 12
    float last = 1.0f;
    for (int step = 0; step < 120; ++step) {
        const auto [report, opacity] = frame(Budget{step % 2 == 0 ? edge - 1 : edge + edge / 20});
        REQUIRE(report.threshold == 11);
        REQUIRE(opacity <= last);
        REQUIRE(last - opacity < 0.2f);
        last = opacity;
    }
    CHECK(last == 0.0f);
    for (int step = 0; step < 120; ++step) last = frame({}).second;
    CHECK(last == 1.0f);
}

TEST_CASE("the governor sheds before it scales, settles at its target, and gives all back", "[scene]") {
    Governor governor;
    OverloadControl control;
    OverloadReport report;
    // A made-up machine, whose frames take so long for the screen's pixels and so long for the objects.
    const auto run = [&](double screen_ms, double objects_ms) {
        std::vector<double> frames_ms;
        for (int frame = 0; frame < 500; ++frame) {
            ObjectList list = wood();
            report = shed(control, list, governor.budget(), 1.0 / 30.0);
            const double work_ms = screen_ms * square(governor.scale()) +
                                   objects_ms * static_cast<double>(list.trees.size()) / 3000.0;
            governor.note_frame({std::max(work_ms, 1000.0 / 30.0), work_ms}, 30.0, report);
            if (frame >= 400) frames_ms.push_back(work_ms);
        }
        CHECK(std::ranges::max(frames_ms) < 1000.0 / 30.0);
        CHECK(std::ranges::max(frames_ms) == std::ranges::min(frames_ms));
    };
    run(20.0, 40.0);
    CHECK(report.shedding());
    CHECK(governor.scale() == 1.0);
    run(60.0, 40.0);
    CHECK(governor.scale() < 0.8);
    run(10.0, 10.0);
    CHECK_FALSE(report.shedding());
    CHECK(governor.scale() == 1.0);
}

TEST_CASE("the governor settles on the largest picture that fits, after a spell of slow frames", "[scene]") {
    const double screen_ms = GENERATE(range(24.0, 44.0, 1.0));
    CAPTURE(screen_ms);
    const auto work_ms = [&](double scale) { return 16.0 + screen_ms * square(scale); };
    Governor governor;
    for (int frame = 0; frame < 60; ++frame) governor.note_frame({90.0, 90.0}, 30.0, {});
    std::set<double> last_scales;
    for (int frame = 0; frame < 1500; ++frame) {
        const double ms = work_ms(governor.scale());
        governor.note_frame({ms, ms}, 30.0, {});
        if (frame >= 1000) last_scales.insert(governor.scale());
    }
    CHECK(last_scales.size() == 1);
    CHECK(work_ms(governor.scale()) < 1000.0 / 30.0);
    CHECK(work_ms(governor.scale() + 0.05) > 0.95 * 1000.0 / 30.0);
}

}  // namespace
}  // namespace eyepoint::test
