#include "tests/link/session.h"

namespace eyepoint::test {
namespace {

constexpr std::uint8_t active_and_detecting = 0x09;

CigiMessage& with_segment(CigiMessage& message, std::uint16_t entity, std::uint8_t id, vec3 from_m,
                          vec3 to_m) {
    return message.packet(22, 40).word(2, entity).byte(4, id).byte(5, 1).triple(8, from_m).triple(20, to_m);
}

CigiMessage& with_sphere(CigiMessage& message, std::uint16_t entity, std::uint8_t id, vec3 centre_m,
                         float radius_m) {
    return message.packet(23, 48)
        .word(2, entity)
        .byte(4, id)
        .byte(5, 1)
        .triple(8, centre_m)
        .put(20, radius_m);
}

CigiMessage& with_cuboid(CigiMessage& message, std::uint16_t entity, std::uint8_t id,
                         vec3 height_width_depth_m, float yaw_deg) {
    return with_sphere(message, entity, id, {}, 0.0f)
        .byte(5, 3)
        .triple(20, height_width_depth_m)
        .put(40, yaw_deg);
}

std::size_t notifications_in(const Datagram& reply) { return (reply.size() - 24) / 16; }

TEST_CASE("tshark decodes the collision packets both ways, with the values meant", "[link]") {
    Session session{scene_of(tank_scene)};
    CigiMessage message{1, GENERATE(std::endian::little, std::endian::big)};
    message.entity(1, 7, {0.0, 0.0, 0.5})
        .byte(4, active_and_detecting)
        .entity(9, 7, {10.0 * degrees_per_m, 0.0, 0.0});
    with_segment(message, 1, 3, {0.0f, 0.0f, -1.0f}, {20.0f, 0.0f, -1.0f}).put(32, std::uint32_t{64});
    with_segment(message, 1, 4, {0.0f, 0.0f, -1.0f}, {0.0f, 0.0f, 5.0f});
    with_sphere(message, 1, 5, {6.0f, 0.0f, -1.0f}, 2.5f);
    with_cuboid(message, 9, 6, {2.0f, 3.0f, 4.0f}, 10.0f);
    require_tshark_says(
        message.bytes(),
        {"Collision Detection Request: Request", "Collision Detection Segment Definition", "Entity ID: 1",
         "Segment ID: 3", "Segment Enable: Enabled", "Z1 (m): -1", "X2 (m): 20", "Material Mask: 64",
         "Collision Detection Volume Definition", "Volume ID: 5", "Volume Type: Sphere", "X (m): 6",
         "Radius (m)/Height (m): 2.5", "Volume ID: 6", "Volume Type: Cuboid", "Width (m): 3", "Depth (m): 4",
         "Yaw (degrees): 10"});
    require_tshark_says(session.ask(message), {"Collision Detection Segment Notification",
                                               "Entity ID: 1",
                                               "Segment ID: 3",
                                               "Collision Type: Entity",
                                               "Contacted Entity ID: 9",
                                               "Material Code: 6",
                                               "Intersection Distance (m): 8",
                                               "Collision Detection Segment Notification",
                                               "Segment ID: 4",
                                               "Collision Type: Non-entity",
                                               "Material Code: 1",
                                               "Intersection Distance (m): 1.5",
                                               "Collision Detection Volume Notification",
                                               "Entity ID: 1",
                                               "Volume ID: 5",
                                               "Collision Type: Non-entity",
                                               "Collision Detection Volume Notification",
                                               "Volume ID: 5",
                                               "Collision Type: Entity",
                                               "Contacted Entity ID: 9",
                                               "Contacted Volume ID: 6"});
}

TEST_CASE("a collision is told in each frame, while the entity and its segment ask for it", "[link]") {
    Session session{scene_of(tank_scene)};
    std::uint32_t frame = 0;
    const auto told = [&](std::uint8_t flags, std::optional<std::uint8_t> enabled = {},
                          std::uint32_t mask = 0) {
        CigiMessage message{++frame};
        message.entity(1, 7, {0.0, 0.0, 1.0}).byte(4, flags);
        if (enabled) with_segment(message, 1, 0, {}, {0.0f, 0.0f, 2.0f}).byte(5, *enabled).put(32, mask);
        return notifications_in(session.ask(message));
    };
    CHECK(told(1, 1) == 0);
    CHECK(told(active_and_detecting) == 1);
    CHECK(told(active_and_detecting) == 1);
    CHECK(told(8) == 0);  // inactive
    CHECK(told(active_and_detecting, 0) == 0);
    CHECK(told(active_and_detecting, 1, ~2U) == 0);  // all but the terrain
    CHECK(told(active_and_detecting, 1, 2) == 1);
    CHECK(told(2) == 0);  // destroyed, and its segment with it
    CHECK(told(active_and_detecting) == 0);
}

TEST_CASE("two cuboids meet when a corner of one reaches the other", "[link]") {
    const double apart_m = 1.0 + std::sqrt(2.0) + GENERATE(-0.01, 0.01);
    Session session{scene_of(tank_scene)};
    CigiMessage message{1};
    message.entity(1, 0, {0.0, 0.0, 50.0}).byte(4, active_and_detecting);
    message.entity(2, 0, {apart_m * degrees_per_m, 0.0, 50.0}).byte(4, active_and_detecting);
    with_cuboid(message, 1, 0, {1.0f, 9.0f, 2.0f}, 0.0f);
    with_cuboid(message, 2, 0, vec3{2.0f}, 45.0f);
    CHECK(notifications_in(session.ask(message)) == (apart_m < 1.0 + std::sqrt(2.0) ? 2 : 0));
}

TEST_CASE("collision definitions that make no sense, or are too many, are refused", "[link]") {
    Session session{scene_of(tank_scene)};
    CigiMessage orphan{1};
    CHECK(session.generator.obey(cigi::parse_message(with_sphere(orphan, 5, 0, {}, 1.0f).bytes())) ==
          "there is no entity 5");
    for (const float radius_m : {-1.0f, 1001.0f, std::nanf("")}) {
        CigiMessage bad{2};
        CHECK_THROWS_AS(cigi::parse_message(with_sphere(bad, 0, 0, {}, radius_m).bytes()), BadDatagram);
    }
    CigiMessage many{3};
    many.entity(0, 0, dvec3{0.0}).entity(1, 0, dvec3{0.0});
    for (int i = 0; i <= 256; ++i)
        with_segment(many, static_cast<std::uint16_t>(i / 256), static_cast<std::uint8_t>(i % 256), {},
                     vec3{1.0f});
    CHECK(session.generator.obey(cigi::parse_message(many.bytes())) == "there may be 256 collision segments");
}

}  // namespace
}  // namespace eyepoint::test
