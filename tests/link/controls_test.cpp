// CIGI's packets for positions, clamped entities, weather and lights.
#include "scene/frame/front_end.h"
#include "tests/link/session.h"

namespace eyepoint::test {
namespace {

TEST_CASE("tshark reads the position, clamp, weather and component packets as we do", "[link]") {
    CigiMessage message{1, GENERATE(std::endian::little, std::endian::big)};
    message.position(258, 1, 2, true).byte(4, 9).clamped(259, 45.0f, {12.5, -33.25});
    message.weather(2, 800.0f, 250.0f, 60.0f).byte(6, 0xa1).put(20, 75.0f).put(36, 12.0f).put(44, -90.0f);
    message.component(8, 260, 3, 1).put(8, 0.5f).component(0, 261, 4, 2, true);
    require_tshark_says(message.bytes(), {"Position Request",
                                          "Object ID: 258",
                                          "Part ID: 9",
                                          "Continuous",
                                          "Class: Articulated Part",
                                          "Submodel",
                                          "Conformal Clamped Entity Control",
                                          "Entity ID: 259",
                                          "Yaw (degrees): 45",
                                          "Latitude (degrees): 12.5",
                                          "Longitude (degrees): -33.25",
                                          "Weather Control",
                                          "Cloud Layer 2",
                                          "Weather Enable: Enabled",
                                          "Cloud Type: Stratus",
                                          "Scope: Global",
                                          "Visibility Range (m): 60",
                                          "Coverage (%): 75",
                                          "Base Elevation (m): 800",
                                          "Thickness (m): 250",
                                          "Horizontal Wind Speed (m/s): 12",
                                          "Wind Direction (degrees): -90",
                                          "Component Control",
                                          "Component ID: 3",
                                          "Instance ID: 260",
                                          "Global Terrain Surface",
                                          "Component State: 1",
                                          "Short Component Control",
                                          "Component ID: 4",
                                          "Instance ID: 261",
                                          "Class: Entity",
                                          "Component State: 2"});

    const std::vector<cigi::HostPacket> packets = cigi::parse_message(message.bytes()).packets;
    REQUIRE(packets.size() == 5);
    const auto& request = std::get<cigi::Request>(packets[0]);
    const auto& position = std::get<cigi::PositionRequest>(request.asks);
    CHECK((request.id == 258 && request.period == 1 && position.part == 9));
    CHECK((position.object == cigi::PositionRequest::Object::part &&
           position.frame == cigi::PositionRequest::Frame::submodel));
    const auto& clamped = std::get<cigi::ClampedControl>(packets[1]);
    CHECK((clamped.entity == 259 && clamped.yaw_deg == 45.0 && clamped.latitude_deg == 12.5 &&
           clamped.longitude_deg == -33.25));
    const auto& layer = std::get<cigi::WeatherControl>(packets[2]);
    CHECK((layer.layer == 2 && layer.global && layer.enabled &&
           layer.cloud == cigi::WeatherControl::Cloud::stratus));
    CHECK((layer.visibility_m == 60.0 && layer.cover == 0.75 && layer.base_m == 800.0 &&
           layer.top_m() == 1050.0));
    CHECK((layer.wind_m_s == 12.0 && layer.wind_from_deg == -90.0));
    const auto& whole = std::get<cigi::ComponentControl>(packets[3]);
    CHECK((whole.component == 3 && whole.instance == 260 && whole.component_class == 8 && whole.state == 1));
    CHECK(std::bit_cast<float>(whole.first_word) == 0.5f);
    const auto& brief = std::get<cigi::ComponentControl>(packets[4]);
    CHECK((brief.component == 4 && brief.instance == 261 && brief.component_class == 0 && brief.state == 2));
}

TEST_CASE("tshark decodes Position Response", "[link]") {
    Session session{scene_of(tank_scene)};
    CigiMessage message{1, GENERATE(std::endian::little, std::endian::big)};
    message.entity(1, 7, {12.5, -33.25, 40.0}, {10.0f, -20.0f, 300.0f}).position(1, 0, 0);
    message.packet(6, 32)
        .word(2, 1)
        .byte(4, 1)
        .byte(5, 0x43)
        .put(8, 2.0f)
        .put(28, 90.0f)
        .position(1, 1, 2)
        .byte(4, 1);
    require_tshark_says(
        session.ask(message),
        {"Position Response", "Object ID: 1", "Class: Entity", "Geodetic", ": 12.5\n", ": -33.25\n", ": 40\n",
         "Roll (degrees): 10\n", "Pitch (degrees): -20\n", "Yaw (degrees): 300\n", "Position Response",
         "Part ID: 1", "Class: Articulated Part", "Submodel", "X Offset (m): 2\n", "Yaw (degrees): 90\n"});
}

TEST_CASE("children, parts, views and groups have positions", "[link]") {
    Session session{scene_of(tank_scene)};
    CigiMessage message{1};
    message.entity(1, 7, {0.0, 0.0, 5.0}, {0.0f, 0.0f, 90.0f}).child(2, 1, {10.0, 0.0, -2.0});
    message.packet(16, 32).byte(4, 3).byte(5, 1).word(6, 2).put(8, 4.0f);  // group 3, 4 m ahead on the child
    message.packet(16, 32).word(2, 6).byte(5, 4).put(16, -1.0f);           // view 6, 1 m up
    session.ask(message.packet(21, 32).word(2, 6).byte(4, 3));
    const auto position_of = [&](std::uint16_t id, int object_class, int system) {
        return PacketReader{session.ask(CigiMessage{2}.position(id, object_class, system).byte(4, 1)),
                            std::endian::little}
            .triple<double>(32);
    };
    CHECK(glm::distance(position_of(2, 0, 0), {0.0, 10.0 * degrees_per_m, 7.0}) < 1e-8);
    CHECK(glm::distance(position_of(2, 0, 1), {10.0, 0.0, -2.0}) < 1e-8);
    CHECK(glm::distance(position_of(1, 1, 0), {0.0, 0.0, 8.0}) < 1e-6);
    CHECK(glm::distance(position_of(1, 1, 1), {0.0, 0.0, -3.0}) < 1e-6);
    CHECK(glm::distance(position_of(3, 3, 0), {0.0, 14.0 * degrees_per_m, 7.0}) < 1e-8);
    CHECK(glm::distance(position_of(6, 2, 1), {4.0, 0.0, -1.0}) < 1e-8);

    for (const CigiMessage& unanswerable :
         {CigiMessage{3}.position(9, 0, 0), CigiMessage{3}.position(1, 0, 1),
          CigiMessage{3}.position(0, 4, 0)}) {
        CHECK(session.ask(unanswerable).size() == 24);
        CHECK_THAT(session.generator.unanswered(), Contains("has no position"));
    }
}

TEST_CASE("a conformal clamped entity keeps its offset, and lies along the slope", "[link]") {
    Session session{
        {.world = std::make_shared<World>(WorldPlan{
             .body = Body::moon, .terrain = {0.0, {std::make_shared<Incline>(dvec2{0.25, 0.0})}}})}};
    session.ask(CigiMessage{1}.entity(0, 0, {0.0, 0.0, 2.0}).byte(4, 0x41));
    session.ask(CigiMessage{2}.clamped(0, 90.0f, {0.0, 100.0 * degrees_per_m}));
    const Pose eye = session.generator.eye().value();
    CHECK(glm::distance(eye.position_m, {100.0, 0.0, 27.0}) < 1e-6);
    CHECK(glm::distance(eye.rotation * forward_axis, glm::normalize(dvec3{1.0, 0.0, 0.25})) < 1e-6);
    CHECK_THAT(session.generator.obey(cigi::parse_message(CigiMessage{3}.clamped(4, 0.0f, {}).bytes())),
               Contains("no entity 4"));
}

TEST_CASE("weather layers give fog and cloud, and their air to an eye within them", "[link]") {
    Session session{scene_of("[clouds]\n")};
    CigiMessage message{1};
    message.packet(10, 32).put(8, 9000.0f).put(12, 3.0f);
    message.weather(0, 0.0f, 50.0f, 300.0f).weather(1, 1000.0f, 200.0f, 40.0f).put(36, 15.0f).put(44, -90.0f);
    session.ask(message.weather(2, 600.0f, 300.0f, 40.0f).byte(6, 0x71).put(20, 30.0f));
    const auto weather_at = [&](double altitude_m) {
        session.ask(CigiMessage{2}.entity(0, 0, {0.0, 0.0, altitude_m}));
        return session.generator.weather_at_eye();
    };
    const cigi::LocalWeather below = weather_at(400.0);
    CHECK((below.fog.value().top_m == 50.0 && below.fog.value().visibility_m == 300.0));
    CHECK(
        (below.visibility_m == 9000.0 && below.wind.value().speed_m_s == 3.0 && below.cumulus_cover == 0.3));
    CHECK((below.cloud_layer.value().height_m == 1000.0 && below.cloud_layer.value().cover == 1.0));
    const cigi::LocalWeather within = weather_at(1050.0);
    CHECK((within.fog.value().top_m == 1200.0 && within.fog.value().visibility_m == 40.0));
    CHECK((within.wind.value().speed_m_s == 15.0 && within.wind.value().from_deg == 270.0));
    CHECK(weather_at(2000.0).cloud_layer.value().height_m == 1200.0);

    session.ask(
        CigiMessage{3}.weather(0, 0.0f, 50.0f, 300.0f).byte(6, 0).weather(1, 0.0f, 0.0f, 0.0f).byte(6, 0));
    CHECK(weather_at(10.0).fog.value().visibility_m == infinity);
    CHECK(weather_at(10.0).cloud_layer.value().cover == 0.0);
}

TEST_CASE("layer 4 is rain, as heavy as its severity says, for an eye within it", "[link]") {
    Session session{scene_of("")};
    session.ask(CigiMessage{1}.weather(4, 0.0f, 900.0f, 2000.0f).byte(7, 3 << 2));
    const auto rain_at = [&](double altitude_m) {
        session.ask(CigiMessage{2}.entity(0, 0, {0.0, 0.0, altitude_m}));
        return session.generator.weather_at_eye().rain.value();
    };
    CHECK(rain_at(100.0).rate_mm_h == 10.0);
    CHECK(rain_at(100.0).visibility_m(9000.0) == 9000.0);  // the layer's own is already in the fog
    CHECK_FALSE(rain_at(1000.0).falls());
}

TEST_CASE("components switch each circuit of lights, and an entity's lamp", "[link]") {
    Session session{
        scene_of("[sun]\nelevation_deg = -20\n[[helipad]]\neast_m = 0\nnorth_m = 0\nside_m = 15\n"
                 "[[light]]\neast_m = 0\nnorth_m = 20\n")};
    FrontEnd front_end{session.scene.world, Pacing::exact};
    const auto drawn_after = [&](const CigiMessage& message) {
        session.ask(message);
        Snapshot snapshot{.sun = session.scene.sun,
                          .adjusted = {.circuit_levels = session.generator.circuit_levels()}};
        session.generator.show_lamps_in(snapshot);
        return front_end.build(snapshot, View{.eye = {{0.0, -80.0, 10.0}}, .size_px = {64, 36}},
                               session.scene.settings);
    };
    CHECK(drawn_after(CigiMessage{1}).lights.size() == 13);  // three to each side of the pad, and one
    CHECK(drawn_after(CigiMessage{2}.component(8, 0, 5, 0)).lights.size() == 1);
    CHECK(drawn_after(CigiMessage{3}.component(8, 0, 0, 1, true).component(8, 0, 1, 0, true)).lights.size() ==
          12);
    CHECK(drawn_after(CigiMessage{4}.component(8, 0, 0, 0)).lights.empty());
    const DrawList lit =
        drawn_after(CigiMessage{5}.entity(3, 0, {0.0, 0.0, 2.0}, {0.0f, 0.0f, 180.0f}).component(0, 3, 0, 1));
    CHECK(lit.lights.size() == 1);
    CHECK(glm::distance(lit.lamp.value().position_m, {0.0, 80.0, -8.0}) < 0.01);
    CHECK_FALSE(drawn_after(CigiMessage{6}.component(0, 3, 0, 0)).lamp);
    session.ask(CigiMessage{7}.component(8, 0, 2, 1).put(8, 0.25f));
    CHECK(session.generator.circuit_levels().value()[static_cast<std::size_t>(Circuit::runway)] == 0.25f);
}

}  // namespace
}  // namespace eyepoint::test
