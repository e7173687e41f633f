// The packets that go to a CIGI host.
#include "link/cigi_packets.h"

namespace eyepoint::cigi {
namespace {

PacketWriter begun(const HostMessage& host, std::uint8_t id, std::uint8_t size) {
    PacketWriter packet{Datagram(size), host.order};
    packet.put(0, id);
    packet.put(1, size);
    return packet;
}

// From the lowest bit up, under the last four bits of the host's frame.
std::uint8_t flags_of(const HostMessage& host, std::initializer_list<bool> flags) {
    unsigned bits = host.control.since_3_2() ? host.control.frame << 4U : 0U;
    for (unsigned which = 0; const bool flag : flags) bits |= (flag ? 1U : 0U) << which++;
    return static_cast<std::uint8_t>(bits);
}

void put_surface(PacketWriter& packet, std::size_t offset, const Answer& answer) {
    packet.put(offset, answer.material);
    packet.put(offset + 4, static_cast<float>(answer.normal_deg.x));
    packet.put(offset + 8, static_cast<float>(answer.normal_deg.y));
}

PacketWriter response_to(const HostMessage& host, const HeightRequest& request, const Answer& answer) {
    const bool extended = request.kind == HeightRequest::Kind::extended;
    const bool of_terrain = request.kind == HeightRequest::Kind::of_terrain;
    PacketWriter packet = extended ? begun(host, 103, 40) : begun(host, 102, 16);
    packet.put(4, flags_of(host, {answer.valid, of_terrain}));
    packet.put(8, of_terrain ? answer.of_terrain_m : answer.above_terrain_m);
    if (!extended) return packet;
    packet.put(16, answer.of_terrain_m);
    put_surface(packet, 24, answer);
    return packet;
}

PacketWriter response_to(const HostMessage& host, const SightRequest& request, const Answer& answer) {
    PacketWriter packet = request.extended ? begun(host, 105, 56) : begun(host, 104, 16);
    const bool named = answer.entity.has_value();
    packet.put(4, request.extended
                      ? flags_of(host, {answer.valid, named, answer.valid && !answer.visible, answer.visible})
                      : flags_of(host, {answer.valid, named, answer.visible}));
    // Before 3.2, the next bit tells of a position that is given from the entity.
    if (!host.control.since_3_2() && request.extended && named && request.answer_from_entity)
        packet.bytes[4] |= 0x10U;
    packet.put(5, std::uint8_t{1});
    packet.put(6, answer.entity.value_or(0));
    packet.put(8, answer.range_m);
    if (!request.extended) return packet;
    for (int i = 0; i < 3; ++i) packet.put(16 + 8 * static_cast<std::size_t>(i), answer.position[i]);
    for (int i = 0; i < 4; ++i) packet.put(40 + static_cast<std::size_t>(i), answer.colour[i]);
    put_surface(packet, 44, answer);
    return packet;
}

PacketWriter response_to(const HostMessage& host, const PositionRequest& request, const Answer& answer) {
    PacketWriter packet = begun(host, 108, 48);
    packet.put(4, request.part);
    packet.put(5, static_cast<std::uint8_t>(static_cast<unsigned>(request.object) |
                                            static_cast<unsigned>(request.frame) << 3U));
    for (int i = 0; i < 3; ++i) {
        packet.put(8 + 8 * static_cast<std::size_t>(i), answer.position[i]);
        packet.put(32 + 4 * static_cast<std::size_t>(i), static_cast<float>(answer.angles_deg[i]));
    }
    return packet;
}

// The two kinds begin alike.
PacketWriter collision_begun(const HostMessage& host, std::uint8_t id, std::uint16_t entity, std::uint8_t own,
                             std::optional<std::uint16_t> contacted) {
    PacketWriter packet = begun(host, id, 16);
    packet.put(2, entity);
    packet.put(4, own);
    packet.put(5, static_cast<std::uint8_t>(contacted.has_value()));
    packet.put(6, contacted.value_or(0));
    return packet;
}

}  // namespace

Datagram start_of_frame(const HostMessage& host, std::uint32_t frame, double time_s) {
    constexpr unsigned timestamp_valid = 4;
    PacketWriter packet = begun(host, 101, host.control.since_3_2() ? 24 : 16);
    packet.put(2, std::uint8_t{3});
    packet.put(3, host.control.database);
    packet.put(
        5, static_cast<std::uint8_t>(host.control.minor_version << 4U | timestamp_valid | host.control.mode));
    packet.put(6, order_mark);
    packet.put(8, frame);
    packet.put(12, static_cast<std::uint32_t>(std::llround(1e5 * time_s)));
    if (host.control.since_3_2()) packet.put(16, host.control.frame);
    return packet.bytes;
}

Datagram response(const HostMessage& host, const Request& request, const Answer& answer) {
    PacketWriter packet =
        std::visit([&](const auto& asks) { return response_to(host, asks, answer); }, request.asks);
    packet.put(2, request.id);
    return packet.bytes;
}

Datagram notification(const HostMessage& host, const SegmentNotification& collision) {
    PacketWriter packet =
        collision_begun(host, 113, collision.entity, collision.segment, collision.contacted_entity);
    packet.put(8, collision.material);
    packet.put(12, static_cast<float>(collision.distance_m));
    return packet.bytes;
}

Datagram notification(const HostMessage& host, const VolumeNotification& collision) {
    PacketWriter packet =
        collision_begun(host, 114, collision.entity, collision.volume, collision.contacted_entity);
    packet.put(8, collision.contacted_volume);
    return packet.bytes;
}

}  // namespace eyepoint::cigi
