// What CIGI hosts differ in: their versions, their modes, their loads and where they are.
#include "tests/link/session.h"

namespace eyepoint::test {
namespace {

// Those after Start of Frame, in one frame's datagrams.
std::vector<Datagram> responses_to(Session& session, const CigiMessage& message) {
    session.generator.obey(cigi::parse_message(message.bytes()));
    std::vector<Datagram> packets;
    for (const Datagram& reply : session.generator.begin_frame(0.0, {}))
        for (auto at = reply.begin() + reply[1]; at != reply.end(); at += at[1])
            packets.emplace_back(at, at + at[1]);
    return packets;
}

PacketReader little_endian(const Datagram& packet) { return {packet, std::endian::little}; }

TEST_CASE("neither repeating requests nor single ones starve, however many of the others there are",
          "[link]") {
    Session session{scene_of(tank_scene)};
    const int single_sights = GENERATE(1, 100);
    const int repeating_sights = GENERATE(0, 200);
    const dvec3 high{0.0, 0.0, 10.0};
    std::map<int, int> answers;  // by request
    for (std::uint32_t frame = 1; frame <= 60; ++frame) {
        CigiMessage message{frame};
        if (frame == 1) message.height(1, 1, high).byte(5, 1).height(2, 1, high).byte(5, 4);
        // Some hosts send their repeating requests again and again.
        for (int i = 0; i < repeating_sights; ++i)
            message.vector(static_cast<std::uint16_t>(100 + i), 0, high, {0.0f, -90.0f}).byte(52, 1);
        for (int i = 0; i < single_sights; ++i) message.vector(4, 0, high, {0.0f, -90.0f});
        for (const Datagram& packet : responses_to(session, message.height(3, 1, high)))
            ++answers[little_endian(packet).at<std::uint16_t>(2)];
    }
    CHECK(answers[1] == 60);
    CHECK(answers[2] == 15);
    CHECK(answers[3] == 60);
    // Each lane has about half of a frame's 32 lines of sight.
    CHECK(answers[4] >= 60 * std::min(single_sights, 15));
    for (int i = 0; i < repeating_sights; ++i) REQUIRE(answers[100 + i] >= 60 * 15 / repeating_sights);
}

TEST_CASE("a request stops repeating when it is sent with no period, or its entity is destroyed", "[link]") {
    Session session{scene_of(tank_scene)};
    CigiMessage first{1};
    first.position(5, 0, 0, true)
        .height(1, 4, dvec3{0.0})
        .byte(5, 1)
        .word(6, 5)
        .height(2, 1, dvec3{0.0})
        .byte(5, 1);
    CHECK(session.ask(first.entity(5, 7, dvec3{0.0})).size() == 24 + 48 + 16 + 16);
    CHECK(responses_to(session, CigiMessage{2}).size() == 3);
    CHECK(responses_to(session, CigiMessage{3}.height(2, 1, dvec3{0.0})).size() == 3);
    CHECK(responses_to(session, CigiMessage{4}.entity(5, 7, dvec3{0.0}).byte(4, 2)).empty());
}

TEST_CASE("a clear segment is visible and not valid", "[link]") {
    Session session{scene_of(tank_scene)};
    const dvec3 from{0.0, 0.0, 10.0};
    const dvec3 to{0.0, 0.0, 60.0};
    require_tshark_says(
        session.ask(CigiMessage{1}.segment(1, 0, from, to).segment(2, 1, from, to)),
        {"Line of Sight Response", " Valid: Invalid", "Entity ID Valid", "Visible: Visible", "Range (m): 50",
         "Line of Sight Extended Response", " Valid: Invalid", "Entity ID Valid", "Range Valid: Invalid",
         "Visible: Visible", "Range (m): 50", "(m): 60"});
}

TEST_CASE("descendants at any depth go with an inactive or destroyed ancestor", "[link]") {
    Session session{scene_of(tank_scene)};
    constexpr std::uint16_t depth = 1000;
    CigiMessage family{1};
    for (std::uint16_t id = 0; id < depth; ++id)
        family.child(id, static_cast<std::uint16_t>(id + 1), {0.0, 0.0, -1.0});
    session.ask(family.entity(depth, 7, dvec3{0.0}));
    CHECK(session.generator.shown().size() == depth + 1);
    CHECK_THAT(session.generator.eye().value().position_m.z, WithinAbs(depth, 1e-6));

    const auto shown_after = [&](const CigiMessage& message) {
        session.ask(message);
        return session.generator.shown().size();
    };
    CHECK(shown_after(CigiMessage{2}.entity(depth, 7, dvec3{0.0}).byte(4, 0)) == 0);
    CHECK(shown_after(CigiMessage{3}.entity(depth, 7, dvec3{0.0})) == depth + 1);
    // Alpha passes only to the child that asks for it.
    CHECK(shown_after(CigiMessage{4}.child(9, 10).byte(6, 0).child(8, 9).byte(4, 0x15)) == depth - 1);
    // One that has left the family lives on with its own, and the rest do not return with a new ancestor.
    CHECK(shown_after(CigiMessage{5}.entity(2, 7, dvec3{0.0}).entity(depth, 7, dvec3{0.0}).byte(4, 2)) == 3);
    CHECK(shown_after(CigiMessage{6}.entity(depth, 7, dvec3{0.0}).child(depth - 1, depth)) == 5);
    CHECK(shown_after(CigiMessage{7}.child(2, 0)) == 2);  // a cycle
    CHECK(shown_after(CigiMessage{8}.child(1, 2).byte(4, 6).entity(2, 7, dvec3{0.0})) == 3);
}

TEST_CASE("other major versions are refused by name", "[link]") {
    const auto refusal = [](Datagram opening, std::size_t size) {
        opening.resize(size);
        return cigi::parse_message(opening);
    };
    CHECK_THROWS_WITH(refusal({24, 0, 0, 0, 4, 0, 0, 1}, 24), Contains("CIGI 4"));
    CHECK_THROWS_WITH(refusal({0, 24, 0, 0, 4, 0, 0, 1}, 24), Contains("CIGI 4"));
    CHECK_THROWS_WITH(refusal({1, 16, 2}, 16), Contains("CIGI 2"));
    CHECK_THROWS_WITH(refusal({1, 12, 1}, 12), Contains("CIGI 1"));
    CHECK_THROWS_AS(refusal({1, 12, 3, 0, 1, 0, 0x80, 0}, 12), BadDatagram);
}

TEST_CASE("a host is answered in its own minor version", "[link]") {
    Session session{scene_of(tank_scene)};
    const std::endian order = GENERATE(std::endian::little, std::endian::big);
    CigiMessage old = CigiMessage::of_3_0(0xf, order);
    old.entity(1, 7, dvec3{0.0}, {0.0f, 0.0f, 90.0f})
        .packet(8, 32)
        .word(2, 1)
        .triple(8, vec3{1.0f, 0.0f, 0.0f});
    const Datagram reply = session.ask(old.vector(2, 1, {0.0, 0.0, 10.0}, {0.0f, -90.0f}).byte(52, 1), 1.0);
    REQUIRE(reply.size() == 16 + 56);
    CHECK(reply[5] >> 4 == 0);
    CHECK(reply[16 + 4] >> 4 == 0);  // no frame number, whose lowest bit would mean entity coordinates
    CHECK(session.ask(CigiMessage::of_3_0(0x10, order)).size() == 16);  // the period's byte was reserved
    // Rates were along the entity's own axes.
    CHECK_THAT(session.generator.shown()[0].pointer.placement.position_m.x, WithinAbs(1.0, 1e-6));
    require_tshark_says(session.ask(CigiMessage{0x11, order}.byte(4, 0x21)),
                        {"Minor Version: 2", "Last Host Frame Number: 17"});
}

TEST_CASE("standby and a restart undo all that the host has set", "[link]") {
    Session session{scene_of(tank_scene)};
    const auto set_up = [&](std::uint32_t frame) {
        CigiMessage message{frame};
        message.entity(0, 7, dvec3{0.0}).height(1, 1, dvec3{0.0}).byte(5, 1).weather(0, 0.0f, 9.0f, 9.0f);
        session.ask(message.component(8, 0, 0, 0).packet(16, 32).byte(5, 1).put(8, 5.0f));
    };
    set_up(500);
    CHECK(responses_to(session, CigiMessage{497}).size() == 1);  // overtaken on the way
    const bool restarts = GENERATE(false, true);
    CHECK(responses_to(session, restarts ? CigiMessage{0} : CigiMessage{501}.byte(4, 0x30)).empty());
    CHECK(session.generator.shown().empty());
    CHECK(session.generator.weather().layers.empty());
    CHECK_FALSE(session.generator.circuit_levels());
    CHECK(responses_to(session, CigiMessage{502}.entity(0, 0, dvec3{0.0})).empty());
    CHECK(glm::length(session.generator.eye().value().position_m) < 1e-6);

    set_up(0xffff'ffff);
    CHECK(responses_to(session, CigiMessage{0}).size() == 1);  // the count has only wrapped
    CHECK(responses_to(session, CigiMessage{1}.byte(4, 0x30).height(2, 1, dvec3{0.0})).size() == 1);
}

TEST_CASE("a database is acknowledged, and a range may be the largest float", "[link]") {
    Session session{scene_of(tank_scene)};
    CHECK(little_endian(session.ask(CigiMessage{1}.byte(3, 5))).at<std::int8_t>(3) == -5);
    const Datagram reply = session.ask(CigiMessage{2}
                                           .vector(1, 0, {0.0, 0.0, 10.0}, {0.0f, -90.0f})
                                           .put(20, std::numeric_limits<float>::max()));
    CHECK(reply[3] == 5);
    CHECK_THAT(little_endian(reply).at<double>(32), WithinAbs(10.0, 1e-3));
}

TEST_CASE("a scene with no origin goes under the host, whose answers are in its own altitudes", "[link]") {
    Session session{scene_of("[terrain]\nheight_m = 300\n")};
    session.generator.follow_host([&](LatLon origin) { session.map = {Body::earth, origin}; });
    if (GENERATE(false, true)) session.ask(CigiMessage{1}.entity(0, 0, dvec3{0.0}));  // not yet filled in
    const auto [altitude_m, ground_m] =
        GENERATE(std::pair{1000.0, 300.0}, std::pair{120.0, 0.0}, std::pair{-50.0, -52.0});
    const dvec3 at{-33.9, 151.2, altitude_m};
    CigiMessage message{2};
    message.entity(3, 0, {-33.8, 151.0, 0.0})
        .entity(0, 0, at)
        .height(1, 2, at)
        .vector(2, 1, at, {0.0f, -90.0f});
    const std::vector<Datagram> packets = responses_to(session, message.position(0, 0, 0));
    REQUIRE(packets.size() == 3);
    CHECK(glm::distance(session.generator.eye().value().position_m,
                        {0.0, 0.0, 300.0 + altitude_m - ground_m}) < 1e-6);
    CHECK_THAT(little_endian(packets[0]).at<double>(8), WithinAbs(altitude_m - ground_m, 1e-6));
    CHECK_THAT(little_endian(packets[0]).at<double>(16), WithinAbs(ground_m, 1e-6));
    CHECK(glm::distance(little_endian(packets[1]).triple<double>(16), {at.x, at.y, ground_m}) < 1e-3);
    CHECK(glm::distance(little_endian(packets[2]).triple<double>(8), at) < 1e-6);

    // After standby, a request alone places it afresh.
    session.ask(CigiMessage{3}.byte(4, 0x30));
    CHECK(little_endian(session.ask(CigiMessage{4}.height(1, 1, {47.0, 8.0, 0.0}))).at<double>(32) == 300.0);
}

}  // namespace
}  // namespace eyepoint::test
