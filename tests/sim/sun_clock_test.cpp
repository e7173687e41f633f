#include "io/runs/recording_file.h"
#include "sim/run_recorder.h"
#include "tests/support/catch.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

// Meeus, Astronomical Algorithms, formulas 13.5 and 13.6. His azimuth is from the south.
Sun at_hour_angle(double latitude_deg, double declination_deg, double hour_angle_deg) {
    const double phi = glm::radians(latitude_deg);
    const double delta = glm::radians(declination_deg);
    const double h = glm::radians(hour_angle_deg);
    return {180.0 + glm::degrees(std::atan2(std::sin(h),
                                            std::cos(h) * std::sin(phi) - std::tan(delta) * std::cos(phi))),
            glm::degrees(
                std::asin(std::sin(phi) * std::sin(delta) + std::cos(phi) * std::cos(delta) * std::cos(h)))};
}

double apart_deg(const dvec3& one, const dvec3& other) {
    return glm::degrees(std::atan2(glm::length(glm::cross(one, other)), glm::dot(one, other)));
}

Heavens heavens_in(const Simulator& simulator) {
    return simulator.snapshot().heavens.value_or(simulator.world().plan().heavens);
}

TEST_CASE("with no date, the sun keeps its declination, and its hour angle grows by a turn in a solar day",
          "[sim]") {
    const bool moon = GENERATE(false, true);
    const double latitude_deg = GENERATE(51.5, 0.0, -33.9, -89.5);
    const double days_per_s = GENERATE(0.1, -0.1);
    CAPTURE(moon, latitude_deg, days_per_s);
    const double declination_deg = moon ? -1.2 : 20.0;
    const Sun first = at_hour_angle(latitude_deg, declination_deg, -50.0);
    Simulator simulator{scene_of(fmt::format(
        "[world]\nbody = '{}'\nlatitude_deg = {}\n[sun]\nazimuth_deg = {}\nelevation_deg = {}\nrate = {}\n",
        moon ? "moon" : "earth", latitude_deg, first.azimuth_deg, first.elevation_deg,
        days_per_s * 86'400.0 * (moon ? 29.53059 : 1.0)))};
    for (int second = 1; second <= 10; ++second) {
        simulator.run_for(1.0);
        const Sun expected =
            at_hour_angle(latitude_deg, declination_deg, -50.0 + 360.0 * days_per_s * second);
        CHECK(apart_deg(simulator.snapshot().sun.direction(), expected.direction()) <
              1e-4);  // the month's last digit
    }
}

TEST_CASE("the stars turn with the sun, and gain a turn on it in a year", "[sim]") {
    const bool moon = GENERATE(false, true);
    const double day_s = 86'400.0 * (moon ? 29.53059 : 1.0);
    Simulator simulator{scene_of(
        fmt::format("[world]\nbody = '{}'\n[sun]\nrate = {}\n", moon ? "moon" : "earth", day_s / 10.0))};
    const Heavens first = heavens_in(simulator);
    // On the equator, a star that rises due east passes through the zenith.
    const dvec3 star = glm::transpose(first.from_stars) * right_axis;
    simulator.run_for(2.5);
    const double turned_deg = 90.0 * (1.0 + day_s / (365.2422 * 86'400.0));
    CHECK(apart_deg(heavens_in(simulator).from_stars * star,
                    at_hour_angle(0.0, 0.0, turned_deg - 90.0).direction()) < 1e-3);
    CHECK(heavens_in(simulator).toward_earth == first.toward_earth);
}

TEST_CASE("with no date, the Moon comes round again in a mean lunar day", "[sim]") {
    constexpr double lunar_day_s = (24.0 * 60.0 + 50.47) * 60.0;
    Simulator simulator{scene_of(fmt::format(
        "[world]\nlatitude_deg = 40\n[sun]\nrate = {}\n[moon]\nazimuth_deg = 180\nelevation_deg = 50\n",
        lunar_day_s / 4.0))};
    for (int quarter = 1; quarter <= 4; ++quarter) {
        simulator.run_for(1.0);
        CHECK(apart_deg(heavens_in(simulator).toward_moon(),
                        at_hour_angle(40.0, 0.0, 90.0 * quarter).direction()) <
              0.01);  // the day's last digit is 0.0024 deg
    }
}

TEST_CASE("a recording is of format 1 until the sun's clock runs", "[sim]") {
    const int still_steps = GENERATE(0, 300, 400);  // the title is on the disk from the start
    const Folder folder;
    Simulator simulator{scene_of("[vehicle]\n[sun]\nrate = 60\n")};
    if (still_steps > 0) simulator.environment().sun_rate = 0.0;
    RunRecorder recorder{folder.path("run.rec"), simulator};
    for (int step = 0; step < 400; ++step) {
        if (step == still_steps) simulator.environment().sun_rate = 60.0;
        simulator.step();
        recorder.follow(simulator);
    }
    recorder.finish();
    const std::string text = read_bytes(folder.path("run.rec"));
    const bool ran = still_steps < 400;
    CHECK(text.starts_with(ran ? "eyepoint recording 2\nscene " : "eyepoint recording 1\nscene "));
    CHECK((text.find("\nclock ") != std::string::npos) == ran);
}

TEST_CASE("with a date, the sun goes from the equinox to the solstice", "[sim]") {
    // 93 days after noon on 20 March 2000. The margins are those of the almanac's own test.
    Simulator simulator{
        scene_of("[world]\nlatitude_deg = 51.5\n[sun]\ndate = 2000-03-20T12:00:00Z\nrate = 864000\n")};
    CHECK_THAT(simulator.snapshot().sun.elevation_deg, WithinAbs(90.0 - 51.5, 0.2));
    simulator.run_for(9.3);
    CHECK_THAT(simulator.snapshot().sun.elevation_deg, WithinAbs(90.0 - 51.5 + 23.44, 0.1));
    CHECK_THAT(simulator.snapshot().sun.azimuth_deg, WithinAbs(180.0, 1.5));

    SECTION("and once it is put elsewhere, it turns on from there") {
        simulator.environment().sun = at_hour_angle(51.5, -10.0, 0.0);
        simulator.run_for(1.0 / 60.0);  // four hours
        CHECK(apart_deg(simulator.snapshot().sun.direction(), at_hour_angle(51.5, -10.0, 60.0).direction()) <
              1e-9);
    }
}

// Meeus, example 53.a: at 0 h on 1992 April 12, the Earth stood over latitude 4.20 and longitude -1.23 of the
// Moon, and the sun over 1.46 and 67.89.
TEST_CASE("ten days on the clock bring the Moon's sky to that of Meeus's example", "[sim]") {
    const auto after_ten_days = [](const std::string& site, const std::string& more = "") {
        Simulator simulator{scene_of("[world]\nbody = 'moon'\n" + site +
                                     "[sun]\ndate = 1992-04-02T00:00:00Z\nrate = 864000\n" + more)};
        simulator.run_for(1.0);
        return simulator;
    };
    CHECK(after_ten_days("latitude_deg = 1.46\nlongitude_deg = 67.89\n").snapshot().sun.elevation_deg > 89.9);
    CHECK(apart_deg(heavens_in(after_ten_days("latitude_deg = 4.20\nlongitude_deg = -1.23\n")).toward_earth,
                    up_axis) < 0.1);
    CHECK(heavens_in(after_ten_days("", "[earth]\nazimuth_deg = 10\nelevation_deg = 20\n")).toward_earth ==
          Sun{10.0, 20.0}.direction());
}

TEST_CASE("with no rate, a scene's sky stands still, whatever its date", "[sim]") {
    Simulator simulator{scene_of("[sun]\ndate = 2020-06-01T09:00:00Z\n")};
    simulator.run_for(2.0);
    CHECK(simulator.snapshot().sun == simulator.scene().sun);
    CHECK_FALSE(simulator.snapshot().heavens);
    simulator.environment().sun_rate = std::nan("");
    CHECK_THROWS_AS(simulator.step(), InputError);
    CHECK_THROWS_WITH(scene_of("[sun]\nrate = 2e6\n"), Contains("scene.toml:3") && Contains("rate"));
}

TEST_CASE("a restored state and a replay have the run's own sky, though its rate was changed", "[sim]") {
    const std::string date = GENERATE("", "date = 1972-12-11T19:55:00Z\n");
    const Folder folder;
    Simulator simulator{scene_of("[world]\nbody = 'moon'\nlatitude_deg = 20\n[vehicle]\n[sun]\n" + date)};
    const State start = simulator.save();
    RunRecorder recorder{folder.path("run.rec"), simulator};
    std::vector<std::pair<Sun, Heavens>> skies{{simulator.snapshot().sun, heavens_in(simulator)}};
    for (const double rate : {0.0, 50'000.0, -777.7, 0.0, 3.0})
        for (int step = 0; step < 70; ++step) {
            simulator.environment().sun_rate = rate;
            simulator.step();
            recorder.follow(simulator);
            skies.emplace_back(simulator.snapshot().sun, heavens_in(simulator));
        }
    recorder.finish();
    REQUIRE(apart_deg(skies.front().first.direction(), skies.back().first.direction()) > 1.0);

    simulator.environment().sun_rate = 9000.0;
    const State saved = simulator.save();
    simulator.run_for(1.0);
    const std::pair later{simulator.snapshot().sun, heavens_in(simulator).from_stars};
    simulator.restore(saved);
    simulator.run_for(1.0);
    CHECK((std::pair{simulator.snapshot().sun, heavens_in(simulator).from_stars} == later));

    simulator.restore(start);
    simulator.play(std::make_shared<const Recording>(read_recording(folder.path("run.rec"))), {"run.rec"});
    CHECK(simulator.recording()->sun_clocks.size() == 4);
    for (std::int64_t step = simulator.recording()->last_step(); step >= 0; step -= 3) {
        simulator.seek(step);
        const auto& [sun, heavens] = skies.at(static_cast<std::size_t>(step));
        CHECK(simulator.snapshot().sun == sun);
        CHECK(apart_deg(heavens_in(simulator).from_stars[0], heavens.from_stars[0]) < 1e-8);
    }

    const std::string text = read_bytes(folder.path("run.rec"));
    for (const std::string bad : {"clock 5\n", "clock 0,1e7\n", "clock nan,1\n"})
        CHECK_THROWS_WITH(parse_recording(std::string{text}.insert(text.find("clock "), bad), "bad.rec"),
                          Contains("bad.rec:") && Contains("clock must be"));
}

TEST_CASE("each attempt at a task begins at the same hour, which comes back when it is left", "[sim]") {
    Simulator simulator{
        scene_of("[sun]\nrate = 3600\n[vehicle]\nkind = 'rover'\n[[task]]\nname = 'drive'\nkind = "
                 "'traverse'\npoints_m = [[0, 40]]\nbudget_wh = 500\n")};
    simulator.run_for(1.0);
    const Sun before = simulator.snapshot().sun;
    const auto run_on_then = [&](const auto& act) {
        simulator.run_for(1.0);
        CHECK_FALSE(simulator.snapshot().sun == before);
        act();
        CHECK(simulator.snapshot().sun == before);
        CHECK(simulator.sun_clock().reading_s() == 3600.0);
    };
    simulator.begin_task(simulator.scene().tasks.at(0), FlownBy::user);
    run_on_then([&] { simulator.put_back(simulator.seat()); });
    run_on_then([&] { simulator.leave_task(); });
}

}  // namespace
}  // namespace eyepoint::test
