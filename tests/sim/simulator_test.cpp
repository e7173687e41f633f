#include "sim/simulator.h"

#include <functional>

#include "io/runs/recording_file.h"
#include "sim/run_recorder.h"
#include "sim/sensor_rig.h"
#include "tests/support/catch.h"
#include "tests/support/process.h"
#include "tests/support/scenes.h"

namespace eyepoint::test {
namespace {

constexpr EntityId helicopter_id{0};
constexpr EntityId rover_id{1};

const std::string two_kinds = R"(
[terrain]
kind = "procedural"
[rocks]
[wind]
speed_m_s = 4
gust_m_s = 1
[[vehicle]]
above_ground_m = 20
[[vehicle]]
kind = "rover"
name = "Scout"
east_m = 25
[[task]]
name = "drive"
kind = "traverse"
east_m = 25
points_m = [[25, 40]]
budget_wh = 500
)";

// All that can be seen of its vehicles.
std::vector<double> outward_state(const Simulator& simulator) {
    std::vector<double> numbers{simulator.time_s()};
    for (std::uint32_t i = 0; i < simulator.vehicle_count(); ++i) {
        const Vehicle& vehicle = simulator.vehicle(EntityId{i});
        const auto& [at_m, turn] = vehicle.body().pose;
        numbers.insert(numbers.end(), {at_m.x, at_m.y, at_m.z, turn.w, turn.x, turn.y, turn.z});
        numbers.push_back(static_cast<double>(simulator.entity(EntityId{i}).tracks.runs().size()));
        std::ranges::copy(vehicle.joints(), std::back_inserter(numbers));
        for (const Reading& reading : vehicle.readings()) numbers.push_back(reading.value);
    }
    return numbers;
}

void move_at_random(Simulator& simulator, Seed seed, int seconds) {
    Random random{seed};
    for (int second = 0; second < seconds; ++second) {
        simulator.set_controls(helicopter_id, {.collective = random.between(0.4, 0.7),
                                               .cyclic_forward = random.between(-0.2, 0.2)});
        simulator.set_controls(rover_id, {.throttle = random.unit(), .steer = random.between(-1.0, 1.0)});
        simulator.run_for(1.0);
    }
}

template <class What>
std::vector<What> events_of_kind(std::span<const Event> events) {
    std::vector<What> found;
    for (const Event& event : events)
        if (const What* what = std::get_if<What>(&event.what)) found.push_back(*what);
    return found;
}

TEST_CASE("a restored state goes on bit for bit, here or in another simulator", "[sim]") {
    static const auto scenario = std::make_shared<const Scenario>(scene_of(two_kinds));
    const auto seed = static_cast<std::uint64_t>(GENERATE(range(0, 4)));
    Simulator simulator{scenario};
    if (seed % 2 == 1) simulator.begin_task(simulator.scene().tasks.at(0), FlownBy::autopilot);
    move_at_random(simulator, Seed{seed}, 2);
    simulator.run_for(0.01 * static_cast<double>(seed));
    const State saved = simulator.save();
    const std::vector<double> before = outward_state(simulator);
    move_at_random(simulator, Seed{seed}.with(1), 4);
    const std::vector<double> after = outward_state(simulator);
    REQUIRE(after != before);

    Simulator other{scenario};
    for (Simulator* again : {&simulator, &other}) {
        again->restore(saved);
        CHECK(outward_state(*again) == before);
        move_at_random(*again, Seed{seed}.with(1), 4);
        CHECK(outward_state(*again) == after);
    }
    simulator.reset();
    CHECK(outward_state(simulator) == outward_state(Simulator{scenario}));
    CHECK_THROWS_AS(Simulator{scene_of(two_kinds)}.restore(saved), InputError);
}

TEST_CASE("a vehicle that is left hovers or stops, whatever the assist", "[sim]") {
    Simulator simulator{
        scene_of("[[vehicle]]\nabove_ground_m = 30\n[[vehicle]]\nkind = 'rover'\neast_m = 50\n")};
    simulator.set_controls({.collective = 0.5, .cyclic_forward = 0.1});
    simulator.run_for(4.0);
    simulator.take_seat(rover_id);
    simulator.environment().settings.set("stability_assist", 0);
    simulator.set_controls({.throttle = 1.0});
    simulator.run_for(20.0);
    CHECK(glm::length(simulator.vehicle(helicopter_id).body().velocity_m_s) < 0.2);
    CHECK_THAT(simulator.vehicle(helicopter_id).telemetry().radar_height_m, WithinAbs(30.0, 2.0));
    CHECK(glm::length(simulator.vehicle(rover_id).body().velocity_m_s) > 0.5);
    simulator.take_seat(helicopter_id);
    simulator.run_for(3.0);
    CHECK(glm::length(simulator.vehicle(rover_id).body().velocity_m_s) < 0.01);
    CHECK_THROWS_AS(simulator.take_seat(EntityId{2}), InputError);
}

TEST_CASE("a fall ends in one touchdown, at the speed that gravity gives", "[sim]") {
    Simulator simulator{scene_of("[world]\nbody = 'moon'\n[vehicle]\nabove_ground_m = 0.5\n")};
    simulator.run_for(1.0);
    const std::vector<Event> events = simulator.take_events();
    REQUIRE(events.size() == 1);
    // The wheels hang by their springs' sag, and so fall that much less.
    const double fall_m = 0.5 - RoverSpec{}.sag_m;
    CHECK_THAT(std::get<Touchdown>(events[0].what).sink_m_s,
               WithinRel(std::sqrt(2.0 * 1.624 * fall_m), 0.03));
    CHECK_THAT(events[0].time_s, WithinRel(std::sqrt(2.0 * fall_m / 1.624), 0.03));
    CHECK(simulator.take_events().empty());
}

TEST_CASE("a failed engine brings a warning of low rotor speed, and then a crash", "[sim]") {
    Simulator simulator{scene_of("[vehicle]\nabove_ground_m = 60\n[features]\nassist_mode = 'attitude'\n")};
    simulator.set_controls({.collective = 0.7, .engine_failure = 1.0});
    simulator.run_for(20.0);
    const std::vector<Event> events = simulator.take_events();
    CHECK(std::ranges::count(events_of_kind<Warning>(events), Warning::low_rotor_speed) == 1);
    REQUIRE(events_of_kind<Crash>(events).size() == 1);
    CHECK_THAT(events_of_kind<Crash>(events)[0].cause, Contains("the ground"));
    CHECK(std::ranges::is_sorted(events, {}, &Event::time_s));
}

TEST_CASE("any vehicle can be posed from outside, and is drawn there", "[sim]") {
    Simulator simulator{
        scene_of("[world]\nbody = 'moon'\n[[vehicle]]\nnorth_m = -50\n[[vehicle]]\neast_m = 100\n")};
    const View down{
        .eye = {{0.0, 0.0, 30.0}, to_rotation({.pitch_deg = -90.0})}, .fov_deg = 20.0, .size_px = {33, 33}};
    CHECK(simulator.draw(down).labels(16, 16) == Label::terrain);
    simulator.pose(rover_id, {Pose{{0.0, 0.0, 10.0}}});
    simulator.run_for(1.0);
    const Pictures pictures = simulator.draw(down);
    CHECK(pictures.labels(16, 16) == Label::vehicle);
    CHECK_THAT(pictures.depth_m(16, 16), WithinAbs(20.0, 1.0));  // its seats are within a metre of its centre
    CHECK_THROWS_AS(simulator.pose(rover_id, {}, {1.0}), InputError);
    CHECK_THROWS_AS(simulator.pose(rover_id, {Pose{dvec3{std::nan("")}}}), InputError);
    simulator.put_back(rover_id);
    CHECK_THAT(simulator.vehicle(rover_id).body().pose.position_m.x, WithinAbs(100.0, 1e-6));
}

TEST_CASE("a posed vehicle raises a strike in the one that it meets, and forces it through no wall",
          "[sim]") {
    Simulator simulator{
        scene_of("[[solid]]\ncenter_m = [0, 9, 2]\nsize_m = [60, 0.01, 4]\n"
                 "[[vehicle]]\nkind = 'rover'\n[[vehicle]]\nkind = 'rover'\nnorth_m = 5\n")};
    while (simulator.time_s() < 7.0) {
        simulator.pose(EntityId{0}, {{{0.0, 2.0 * simulator.time_s(), 0.6}}, {0.0, 2.0, 0.0}});
        simulator.step();
        if (simulator.vehicle(rover_id).body().pose.position_m.y > 9.0) FAIL(simulator.time_s());
    }
    const std::vector<Event> events = simulator.take_events();
    REQUIRE(!events_of_kind<Strike>(events).empty());
    CHECK(events_of_kind<Strike>(events)[0].label == Label::vehicle);
    CHECK(std::ranges::count(events, EntityId{0}, &Event::entity) == 0);
}

TEST_CASE("two simulators draw by turns, and one outlives the other", "[sim]") {
    const View view{.eye = {{0.0, 0.0, 100.0}, to_rotation({.pitch_deg = -90.0})}, .size_px = {9, 9}};
    Simulator low{scene_of("[terrain]\nheight_m = 10\n")};
    for (int time = 0; time < 2; ++time) {
        CHECK_THAT(low.draw(view).depth_m(4, 4), WithinAbs(90.0, 0.01));
        Simulator high{scene_of("[terrain]\nheight_m = 60\n")};
        CHECK_THAT(high.draw(view).depth_m(4, 4), WithinAbs(40.0, 0.01));
        CHECK_THAT(low.draw(view).depth_m(4, 4), WithinAbs(90.0, 0.01));
    }
}

TEST_CASE("a helicopter and a rover are recorded and replayed, with the change of seats", "[sim]") {
    const Folder folder;
    Simulator simulator{scene_of(two_kinds)};
    RunRecorder recorder{folder.path("a.rec"), simulator};
    std::vector<std::vector<double>> seconds;
    for (std::uint64_t second = 0; second < 4; ++second) {
        if (second == 2) simulator.take_seat(rover_id);
        simulator.set_controls(rover_id, {.throttle = 1.0, .steer = 0.3});
        for (int step = 0; step < steps_per_second; ++step) {
            simulator.step();
            recorder.follow(simulator);
        }
        seconds.push_back(outward_state(simulator));
    }
    recorder.finish();
    const std::string text = read_bytes(folder.path("a.rec"));
    CHECK_THAT(text, StartsWith("eyepoint recording 2\n"));

    simulator.reset();
    simulator.play(std::make_shared<Recording>(parse_recording(text, "a.rec")), {"a.rec"});
    for (const std::size_t second : {3U, 0U, 2U, 1U}) {
        simulator.seek(steps_in(1.0 + static_cast<double>(second)));
        CHECK(outward_state(simulator) == seconds[second]);
        CHECK(simulator.seat() == (second < 2 ? helicopter_id : rover_id));
    }
    CHECK_THROWS_AS(simulator.begin_task(simulator.scene().tasks.at(0), FlownBy::user), InputError);
    CHECK_THROWS_AS(simulator.pose(rover_id, {}), InputError);
    for (std::size_t length = text.size() / 2; length < text.size(); length += text.size() / 23) {
        const Recording cut = parse_recording(std::string_view{text}.substr(0, length), "a.rec");
        REQUIRE((cut.cut_off && cut.last_step() % steps_per_second == 0 &&
                 cut.others.at(0).rows() == cut.rows()));
    }
    CHECK_THROWS_WITH(Simulator{scene_of("[vehicle]\n")}.play(
                          std::make_shared<Recording>(parse_recording(text, "a")), {"a"}),
                      Contains("a rover as vehicle 2"));
}

TEST_CASE("the commands take a seat by name, and replay it to the same log", "[sim]") {
    const Folder folder;
    const std::string scene = folder.write("s.toml", "format = 1\n" + two_kinds);
    REQUIRE(run_eyepoint({"sim", scene, "--vehicle", "scout", "--seconds", "3", "--controls",
                          folder.write("c.csv", "time_s,throttle\n0,1\n"), "--log", folder.path("a.csv"),
                          "--record", folder.path("a.rec")})
                .err.empty());
    CHECK(parse_csv(read_bytes(folder.path("a.csv"))).at("energy_wh").back() > 0.0);
    const Words replay{"sim", scene, "--replay", folder.path("a.rec"), "--log", "/dev/stdout"};
    CHECK(run_eyepoint(replay).out == read_bytes(folder.path("a.csv")));
    Words of_first = replay;
    of_first.insert(of_first.end(), {"--vehicle", "1"});
    CHECK(parse_csv(run_eyepoint(of_first).out).contains("rotor_rpm"));
    of_first.back() = "scot";
    CHECK_THAT(run_eyepoint(of_first).err, Contains("did you mean \"Scout\""));
}

TEST_CASE("a scene may hold 256 vehicles, each with a name and a place of its own", "[sim]") {
    std::string text = "[world]\nbody = 'moon'\n";
    for (int i = 0; i < 256; ++i) text += fmt::format("[[vehicle]]\neast_m = {}\n", 40 * i);
    Simulator simulator{scene_of(text)};
    simulator.step();
    CHECK(simulator.scenario().vehicle_named("rover 256") == EntityId{255});
    CHECK_THROWS_WITH(scene_of(text + "[[vehicle]]\n"), Contains("at most 256 times, found 257"));
    CHECK_THROWS_WITH(scene_of("[[vehicle]]\n[[vehicle]]\n"),
                      Contains("scene.toml:3") &&
                          Contains("the start of \"helicopter 2\" in [[vehicle]] overlaps \"helicopter\", "
                                   "which is at 0 m east, 0 m north; give it a place of its own"));
    CHECK_THROWS_WITH(scene_of("[[vehicle]]\nname = 'a'\n[[vehicle]]\nname = 'A'\neast_m = 50\n"),
                      Contains("another vehicle"));
}

TEST_CASE("no vehicle may be named by another's number", "[sim]") {
    const auto second_named = [](const char* name) {
        return scene_of(fmt::format("[[vehicle]]\n[[vehicle]]\nname = '{}'\neast_m = 50\n", name));
    };
    CHECK_THROWS_WITH(second_named("1"), Contains("scene.toml:4") && Contains("vehicle number 1"));
    CHECK_NOTHROW(second_named("2"));
    CHECK_NOTHROW(second_named("101"));
}

TEST_CASE("--vehicle says what there is, in the scene and in a recording", "[sim]") {
    const Folder folder;
    const std::string two = "format = 1\n[[vehicle]]\n[[vehicle]]\neast_m = 50\n";
    const std::string scene = folder.write("s.toml", two);
    const std::string recording = folder.path("a.rec");
    REQUIRE(run_eyepoint({"sim", scene, "--seconds", "1", "--record", recording}).status == 0);
    const auto refusal = [&](const std::string& in, const char* vehicle) {
        const Outcome outcome =
            run_eyepoint({"sim", in, "--replay", recording, "--vehicle", vehicle, "--log", "/dev/stdout"});
        CHECK((outcome.status == 2 && outcome.out.empty()));
        return outcome.err;
    };
    CHECK_THAT(refusal(scene, "helicopter2"), Contains("did you mean \"helicopter 2\"?"));
    CHECK_THAT(refusal(scene, "0"), Contains("numbered from 1 to 2"));
    CHECK_THAT(refusal(scene, "4"), Contains("numbered from 1 to 2"));
    CHECK_THAT(refusal(folder.write("more.toml", two + "[[vehicle]]\neast_m = 100\n"), "3"),
               Contains("a.rec records only the first 2"));
}

std::string pair_of(const char* first, const char* second, Place place, double heading_deg = 0.0) {
    return fmt::format(
        "[[vehicle]]\nkind = '{}'\n[[vehicle]]\nkind = '{}'\neast_m = {}\nnorth_m = {}\nheading_deg = {}\n",
        first, second, place.x, place.y, heading_deg);
}

TEST_CASE("vehicles that would start within each other are refused, by their real sizes", "[sim]") {
    // A rover is its track and a wheel wide, 2.06 m, and over 3.1 m long. The main rotor is 10.97 m across,
    // and the tail rotor reaches 7.5 m aft. Each is given 4 cm to spare.
    CHECK_THROWS_WITH(scene_of(pair_of("rover", "rover", {2.0, 0.0})),
                      Contains("scene.toml:4") && Contains("they are 2.00 m apart, and need 2.2 m"));
    CHECK_NOTHROW(scene_of(pair_of("rover", "rover", {2.2, 0.0})));
    for (const std::string& text :
         {pair_of("rover", "rover", {0.0, 3.0}), pair_of("rover", "rover", {2.4, 0.0}, 90.0),
          pair_of("helicopter", "helicopter", {3.0, 0.0}), pair_of("helicopter", "helicopter", {10.9, 0.0}),
          pair_of("helicopter", "helicopter", {0.0, -12.5}), pair_of("helicopter", "rover", {0.0, 3.0})})
        CHECK_THROWS_WITH(scene_of(text), Contains("scene.toml:4") && Contains("overlaps"));
    CHECK_NOTHROW(scene_of(pair_of("helicopter", "helicopter", {12.0, 0.0})));
    CHECK_NOTHROW(scene_of("[[vehicle]]\n[[vehicle]]\nabove_ground_m = 10\n"));
    CHECK_THROWS_WITH(
        scene_of(
            pair_of("rover", "rover", {20.0, 0.0}) +
            "[[task]]\nname = 'a'\nkind = 'traverse'\neast_m = 19\npoints_m = [[0, 40]]\nbudget_wh = 9\n"),
        Contains("scene.toml:9") && Contains("\"rover\" in [[task]] overlaps \"rover 2\""));
}

TEST_CASE("vehicles that start as near as they may are left in peace", "[sim]") {
    const auto [first, second] = GENERATE(std::pair{"rover", "rover"}, std::pair{"helicopter", "rover"},
                                          std::pair{"helicopter", "helicopter"});
    const auto [bearing_deg, heading_deg] =
        GENERATE(std::pair{0.0, 180.0}, std::pair{90.0, 0.0}, std::pair{180.0, 0.0}, std::pair{230.0, 100.0});
    const std::string refused = pair_of(first, second, 0.5 * toward(bearing_deg), heading_deg);
    double needed_m = 0.0;
    try {
        static_cast<void>(scene_of(refused));
    } catch (const InputError& error) {
        const std::string message = error.what();
        needed_m = std::stod(message.substr(message.find("need ") + 5));
    }
    CAPTURE(refused, needed_m);
    const Place place = needed_m * toward(bearing_deg);
    Simulator simulator{scene_of(pair_of(first, second, place, heading_deg))};
    simulator.run_for(1.0);
    CHECK(simulator.take_events().empty());
    const Vehicle& other = simulator.vehicle(EntityId{1});
    CHECK(glm::distance(Place{other.body().pose.position_m}, place) < 0.05);
    CHECK(!(other.telemetry().clearance_m == 0.0));
}

TEST_CASE("a rover that no one drives keeps its brake on when it is bumped", "[sim]") {
    const EntityId driven{GENERATE(0U, 1U)};  // the other may be in the seat, or not
    const EntityId parked{1 - static_cast<std::uint32_t>(driven)};
    Simulator simulator{scene_of("[world]\nbody = 'moon'\n" + pair_of("rover", "rover", {0.0, 20.0}, 180.0))};
    const dvec3 start_m = simulator.vehicle(parked).body().pose.position_m;
    simulator.set_controls(driven, {.throttle = 1.0});
    double speed_m_s = 0.0;
    while (!simulator.vehicle(parked).telemetry().strike && simulator.time_s() < 20.0) {
        speed_m_s = glm::length(simulator.vehicle(driven).body().velocity_m_s);
        simulator.step();
    }
    simulator.set_controls(driven, {});
    simulator.run_for(12.0);
    // At most, its locked wheels take up all of the other's energy, on soil whose friction is 35 degrees.
    const double skid_m = square(speed_m_s) / (2.0 * 1.624 * std::tan(glm::radians(35.0)));
    const double moved_m = glm::distance(simulator.vehicle(parked).body().pose.position_m, start_m);
    CHECK((speed_m_s > 2.0 && moved_m > 0.5));
    CHECK(moved_m < skid_m);
}

TEST_CASE("a call with bad input throws InputError, and changes nothing", "[sim]") {
    const auto scenario =
        std::make_shared<const Scenario>(scene_of(pair_of("helicopter", "rover", {50.0, 0.0})));
    Simulator simulator{scenario};
    Simulator untouched{scenario};
    for (Simulator* each : {&simulator, &untouched}) each->set_controls(rover_id, {.throttle = 1.0});
    const auto refused = [](const char* words, const std::function<void()>& call) {
        CAPTURE(words);
        CHECK_THROWS_AS(call(), InputError);
        CHECK_THROWS_WITH(call(), Contains(words));
    };
    const double nan = std::nan("");

    constexpr EntityId unknown{2};
    const char* const range = "no vehicle has EntityId 2; they run from 0 to 1";
    refused(range, [&] { static_cast<void>(simulator.vehicle(unknown)); });
    refused(range, [&] { simulator.set_controls(unknown, {}); });
    refused(range, [&] { simulator.take_seat(unknown); });
    refused(range, [&] { simulator.pose(unknown, {}); });
    refused(range, [&] { simulator.put_back(unknown); });
    refused(range, [&] { simulator.light_lamp(unknown, true); });
    refused(range, [&] { simulator.begin_task({.vehicle = 2}, FlownBy::user); });
    refused("has no [vehicle]", [] { Simulator{scene_of("")}.set_controls({}); });

    refused("throttle is not a number", [&] { simulator.set_controls(rover_id, {.throttle = nan}); });
    refused("steer is not a number",
            [&] { simulator.set_controls(rover_id, {.throttle = -1.0, .steer = nan}); });
    refused("a rover has 16 joints, found 1", [&] { simulator.pose(rover_id, {}, {1.0}); });
    refused("joints must be finite", [&] { simulator.pose(rover_id, {}, std::vector(16, nan)); });
    refused("position", [&] { simulator.pose(rover_id, {Pose{dvec3{nan}}}); });
    refused("length 1, found 2", [&] { simulator.pose(rover_id, {Pose{dvec3{0.0}, {2.0, 0.0, 0.0, 0.0}}}); });
    refused("spin", [&] { simulator.pose(rover_id, {.spin_rad_s = dvec3{nan}}); });
    for (const double seconds : {-1.0, nan, infinity})
        refused("seconds must be from 0", [&] { simulator.run_for(seconds); });
    refused("time_s", [&] { simulator.run_until(nan); });
    refused("another Scenario", [&] { simulator.restore(Simulator{scene_of("")}.save()); });
    State emptied = simulator.save();
    emptied.entities.pop_back();
    refused("each of the scene's vehicles", [&] { simulator.restore(emptied); });
    refused("only a replay", [&] { simulator.seek(0); });
    refused("no recording", [&] { simulator.play(nullptr, {"a.rec"}); });
    refused("no host", [&] { simulator.exchange_with_host(0.1); });
    refused("is for a helicopter", [&] { simulator.begin_task({.vehicle = 1}, FlownBy::user); });
    refused("size_px", [&] { static_cast<void>(simulator.draw({.size_px = {0, 9}})); });
    refused("fov_deg", [&] { static_cast<void>(simulator.draw({.fov_deg = nan})); });

    for (Simulator* each : {&simulator, &untouched}) each->run_for(1.0);
    CHECK(outward_state(simulator) == outward_state(untouched));
}

TEST_CASE("an odometer cannot be moved off its rover", "[sim]") {
    const Simulator simulator{"moon"};
    SensorRig rig;
    const SensorId id = rig.add({.mount = {{Carrier::Kind::vehicle}}, .kind = OdometerSpec{}}, simulator);
    CHECK_THROWS_WITH(rig.place(id, {}, simulator), Contains("an odometer must be on a rover"));
}

}  // namespace
}  // namespace eyepoint::test
