#include "link/pose_smoother.h"
#include "tests/link/session.h"
#include "tests/render/studio.h"

namespace eyepoint::test {
namespace {

TEST_CASE("tshark decodes each packet that we send, with the values meant", "[link]") {
    Session session{scene_of(tank_scene + "[terrain]\nheight_m = 25\n")};
    const dvec3 start{-50.0 * degrees_per_m, 0.0, 26.0};
    CigiMessage message{0x123, GENERATE(std::endian::little, std::endian::big)};
    message.entity(9, 7, {0.0, 0.0, 25.0})
        .packet(200, 8)
        .height(11, 1, start)
        .height(12, 2, start)
        .vector(14, 1, start, {});
    message.packet(25, 64).word(2, 13).triple(8, start).triple(32, dvec3{0.0, 0.0, 26.0});
    const Datagram reply = session.ask(message, 0.5);

    require_tshark_says(reply, {"Start of Frame",
                                "IG Mode: Operate",
                                "Minor Version: 3",
                                "IG Frame Number: 1",
                                "Timestamp (microseconds): 50000",
                                "Last Host Frame Number: 291",
                                "HAT/HOT Response",
                                "HAT/HOT ID: 11",
                                "Valid: Valid",
                                "Response Type: HOT",
                                "Host Frame Number LSN: 3",
                                "Height: 25\n",
                                "HAT/HOT Extended Response",
                                "HAT/HOT ID: 12",
                                "HAT: 1\n",
                                "HOT: 25\n",
                                "Material Code: 1",
                                "Elevation (degrees): 90",
                                "Line of Sight Extended Response",
                                "LOS ID: 14",
                                "Entity ID Valid: Valid",
                                "Range Valid: Valid",
                                "Visible: Occluded",
                                "Entity ID: 9",
                                "Range (m): 48",
                                "Material Code: 6",
                                "Line of Sight Response",
                                "LOS ID: 13",
                                "Visible: Occluded",
                                "Response Count: 1",
                                "Range (m): 48"});
}

TEST_CASE("entities move at their rates, carry their children and the view, and turn their parts", "[link]") {
    Session session{scene_of(tank_scene)};
    CigiMessage message{1};
    message.entity(1, 7, dvec3{0.0}, {0.0f, 0.0f, 90.0f})
        .entity(2, 0, {10.0, 0.0, -5.0})
        .byte(4, 5)
        .word(10, 1);
    message.packet(8, 32).word(2, 1).byte(5, 2).triple(8, vec3{3.0f, 0.0f, 0.0f});
    message.packet(16, 32).byte(5, 0x12).word(6, 2).put(12, 1.0f).put(24, -20.0f);
    message.packet(21, 32).byte(5, 0x3c).put(16, -10.0f).put(20, 45.0f).put(24, 20.0f).put(28, -20.0f);
    session.ask(message, 2.0);
    const Pose eye = session.generator.eye().value();
    CHECK(glm::distance(eye.position_m, dvec3{16.0, -1.0, 5.0}) < 1e-6);
    CHECK_THAT(to_attitude(eye.rotation).pitch_deg, WithinAbs(-20.0, 1e-6));
    CHECK_THAT(session.generator.field().value().high.x, WithinAbs(1.0, 1e-9));

    // Straight down, 4 m south of the tank: its gun is there only once it has turned to the right.
    const auto range_m = [&](CigiMessage asked) {
        return PacketReader{session.ask(asked.vector(1, 0, {-4.0 * degrees_per_m, 6.0 * degrees_per_m, 10.0},
                                                     {0.0f, -90.0f})),
                            std::endian::little}
            .at<double>(32);
    };
    CHECK_THAT(range_m(CigiMessage{2}), WithinAbs(10.0, 1e-3));
    CHECK_THAT(range_m(CigiMessage{3}.packet(6, 32).word(2, 1).byte(4, 1).byte(5, 0x41).put(28, 90.0f)),
               WithinAbs(6.8, 1e-3));
    CHECK_THAT(range_m(CigiMessage{4}.entity(1, 7, dvec3{0.0}).byte(4, 2)), WithinAbs(10.0, 1e-3));
    CHECK_FALSE(session.generator.eye());
}

TEST_CASE("a request with a period is answered again, and the sky's packets are read", "[link]") {
    Session session{scene_of(tank_scene)};
    CigiMessage message{1};
    message.height(1, 1, dvec3{0.0})
        .byte(5, 3)
        .packet(9, 16)
        .byte(2, 18)
        .byte(4, 0x10)
        .put(8, std::uint32_t{1'022'000})
        .packet(10, 32)
        .put(8, 900.0f);
    std::vector sizes{session.ask(message).size()};
    for (std::uint32_t frame = 2; frame < 7; ++frame) sizes.push_back(session.ask(CigiMessage{frame}).size());
    CHECK(sizes == std::vector<std::size_t>{40, 24, 24, 40, 24, 24});
    CHECK(session.generator.weather().days_after_2000 == 1.25);
    CHECK(session.generator.weather().air.value().visibility_m == 900.0);
}

TEST_CASE("a line of sight agrees with the depth picture", "[link]") {
    Session session{load_scene("moon")};
    Studio studio{session.scene};
    studio.scene.vehicle.reset();
    const double up_m = session.scene.world->terrain().height_m(Place{0.0}) + 15.0;
    studio.aim(up_m * up_axis, {20.0, -22.0});
    const Survey survey = studio.survey();
    dvec2 counts{0.0};
    for_each_pixel(studio.view.size_px / 10, [&](int x, int y) {
        const dvec3 ray = studio.ray(10 * x, 10 * y);
        const vec2 angles_deg{
            glm::degrees(dvec2{std::atan2(ray.x, ray.y), std::atan2(ray.z, glm::length(dvec2{ray}))})};
        const Datagram reply = session.ask(CigiMessage{1}.vector(1, 0, {-78.0, -20.0, up_m}, angles_deg));
        const double range_m = PacketReader{reply, std::endian::little}.at<double>(32);
        counts +=
            dvec2{1.0, std::abs(range_m / (survey.depth_m(10 * x, 10 * y) * glm::length(ray)) - 1.0) < 0.01};
    });
    WARN(counts[1] / counts[0] << " agree within 1%");
    CHECK(counts[1] / counts[0] > 0.97);
}

TEST_CASE("damaged datagrams are dropped or obeyed, and never leave a pose that is not a number", "[link]") {
    Session session{scene_of(tank_scene)};
    CigiMessage whole{1};
    whole.entity(0, 7, dvec3{0.0})
        .packet(8, 32)
        .packet(6, 32)
        .byte(4, 1)
        .byte(5, 0x7f)
        .packet(16, 32)
        .byte(5, 0x3f)
        .clamped(0, 0.0f, {})
        .component(0, 0, 0, 1)
        .weather(1, 0.0f, 100.0f, 50.0f)
        .position(0, 1, 0)
        .byte(4, 1)
        .height(1, 2, dvec3{0.0})
        .vector(2, 3, dvec3{0.0}, {});
    Random random{Seed{1}};
    int dropped = 0;
    for (int trial = 0; trial < 3000; ++trial) {
        Datagram bytes = whole.bytes();
        for (int flips = random.below(12); flips > 0; --flips)
            bytes[static_cast<std::size_t>(random.below(static_cast<int>(bytes.size())))] =
                static_cast<std::uint8_t>(random.below(256));
        if (random.chance(0.1)) bytes.resize(static_cast<std::size_t>(random.below(200)));
        try {
            session.generator.obey(cigi::parse_message(bytes));
        } catch (const BadDatagram&) {
            ++dropped;
        }
        static_cast<void>(session.generator.begin_frame(0.01, {}));
        const Pose eye = session.generator.eye().value_or(Pose{});
        REQUIRE(std::isfinite(glm::length(eye.position_m) + eye.rotation.w));
    }
    CHECK((dropped > 500 && dropped < 2500));
    CHECK_THROWS_AS(cigi::parse_message(CigiMessage{1}.entity(0, 0, dvec3{std::nan("")}).bytes()),
                    BadDatagram);
}

TEST_CASE("packets at 10 a second, read at 60, give an even motion", "[link]") {
    PoseSmoother smoother;
    Random random{Seed{2}};
    double last_m = 0.0;
    for (int frame = 0, packet = 0; frame < 600; ++frame) {
        const double now_s = frame / 60.0;
        if (now_s >= 0.1 * packet + 0.01 * random.unit() || packet == 0)
            smoother.add({dvec3{3.0 * packet++, 0.0, 0.0}}, now_s);
        const double step_m =
            smoother.at(now_s).position_m.x - std::exchange(last_m, smoother.at(now_s).position_m.x);
        if (frame > 200) REQUIRE_THAT(step_m, WithinRel(0.5, 0.1));
    }
}

}  // namespace
}  // namespace eyepoint::test
