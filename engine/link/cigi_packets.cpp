#include "link/cigi_packets.h"

#include <fmt/format.h>

#include <chrono>

namespace eyepoint::cigi {
namespace {

using U8 = std::uint8_t;
using U16 = std::uint16_t;
constexpr U16 order_mark = 0x8000;

template <class Value>
std::optional<Value> given(bool there, Value value) {
    return there ? std::optional{value} : std::nullopt;
}

// A value whose flag is clear is not read, since a host may leave anything there.
template <std::size_t Count>
std::array<std::optional<double>, Count> flagged(const PacketReader& packet, unsigned first_flag,
                                                 std::size_t offset) {
    std::array<std::optional<double>, Count> values;
    for (unsigned i = 0; i < Count; ++i)
        if (packet.bit(5, first_flag + i)) values[i] = packet.at<float>(offset + 4 * i);
    return values;
}

Point point_in(const PacketReader& packet, std::size_t offset, bool from_entity, U16 entity) {
    const Point point{packet.triple<double>(offset), given(from_entity, entity)};
    if (!from_entity && (std::abs(point.position.x) > 90.0 || std::abs(point.position.y) > 360.0))
        throw BadDatagram{"a latitude or longitude is out of range"};
    if (glm::length(point.position) > 1e6) throw BadDatagram{"an altitude or offset is over 1,000 km"};
    return point;
}

EntityControl entity_control(const PacketReader& packet) {
    const Point point = point_in(packet, 24, packet.bit(4, 2), packet.at<U16>(10));
    return {packet.at<U16>(2),
            static_cast<EntityControl::State>(std::min(packet.bits(4, 0, 2), 2U)),
            packet.at<U16>(8),
            point.entity,
            static_cast<EntityControl::Clamp>(packet.bits(4, 5, 2) % 3),
            packet.at<U8>(6),
            packet.triple<float>(12),
            point.position};
}

void add_short_parts(const PacketReader& packet, std::vector<HostPacket>& packets) {
    for (const unsigned which : {0U, 1U}) {
        constexpr std::array<std::size_t, 6> freedom_of{0, 1, 2, 5, 4, 3};
        const unsigned chosen = packet.bits(6, 3 * which, 3);
        if (chosen == 0 || chosen > freedom_of.size()) continue;
        PartControl part{packet.at<U16>(2), packet.at<U8>(4 + which), packet.bit(6, 6 + which)};
        part.freedoms.at(freedom_of.at(chosen - 1)) = packet.at<float>(8 + 4 * which);
        packets.emplace_back(part);
    }
}

CelestialControl celestial_control(const PacketReader& packet) {
    CelestialControl sky{{}, packet.bit(4, 0), packet.bit(4, 3)};
    if (!packet.bit(4, 4)) return sky;
    using namespace std::chrono;
    const auto digits = packet.at<std::uint32_t>(8);
    const year_month_day date{year{static_cast<int>(digits % 10'000)},
                              month{std::min(digits / 1'000'000, 13U)}, day{digits / 10'000 % 100}};
    if (!date.ok() || date.year() < year{1900} || date.year() > year{2100})
        throw BadDatagram{"a date is not one from 1900 to 2100, written MMDDYYYY"};
    sky.days_after_2000 = static_cast<double>((sys_days{date} - sys_days{year{2000} / 1 / 1}).count()) - 0.5 +
                          (packet.at<U8>(2) + packet.at<U8>(3) / 60.0) / 24.0;
    return sky;
}

Request sight_request(const PacketReader& packet, bool segment) {
    SightRequest sight{packet.bit(4, 0), packet.bit(4, segment ? 3 : 2), packet.at<U8>(5),
                       point_in(packet, segment ? 8 : 24, packet.bit(4, 1), packet.at<U16>(6))};
    if (segment)
        sight.to = point_in(packet, 32, packet.bit(4, 2), packet.at<U16>(packet.bit(4, 4) ? 62 : 6));
    else {
        sight.azimuth_elevation_deg = packet.triple<float>(8);
        sight.range_m = {packet.at<float>(16), packet.at<float>(20)};
    }
    return {packet.at<U16>(2), packet.at<U8>(segment ? 60 : 52), sight};
}

void add_packet(const PacketReader& packet, HostMessage& message) {
    std::vector<HostPacket>& packets = message.packets;
    switch (packet.at<U8>(0)) {
        case 2: packets.emplace_back(entity_control(packet)); break;
        case 6:
            packets.emplace_back(
                PartControl{packet.at<U16>(2), packet.at<U8>(4), packet.bit(5, 0), flagged<6>(packet, 1, 8)});
            break;
        case 7: add_short_parts(packet, packets); break;
        case 8:
            packets.emplace_back(RateControl{packet.at<U16>(2), given(packet.bit(5, 0), packet.at<U8>(4)),
                                             packet.bit(5, 1), packet.triple<float>(8),
                                             packet.triple<float>(20)});
            break;
        case 9: packets.emplace_back(celestial_control(packet)); break;
        case 10:
            packets.emplace_back(
                AtmosphereControl{packet.at<float>(8), packet.at<float>(12), packet.at<float>(20)});
            break;
        case 16:
            packets.emplace_back(ViewControl{packet.at<U16>(2), packet.at<U8>(4), packet.at<U16>(6),
                                             flagged<6>(packet, 0, 8)});
            break;
        case 21:
            packets.emplace_back(
                ViewDefinition{packet.at<U16>(2), packet.at<U8>(4), flagged<4>(packet, 2, 16)});
            break;
        case 24:
            packets.emplace_back(
                Request{packet.at<U16>(2), packet.at<U8>(5),
                        HeightRequest{static_cast<HeightRequest::Kind>(std::min(packet.bits(4, 0, 2), 2U)),
                                      point_in(packet, 8, packet.bit(4, 2), packet.at<U16>(6))}});
            break;
        case 25: packets.emplace_back(sight_request(packet, true)); break;
        case 26: packets.emplace_back(sight_request(packet, false)); break;
        default: ++message.unknown;
    }
}

PacketWriter begun(const HostMessage& host, U8 id, U8 size) {
    PacketWriter packet{Datagram(size), host.order};
    packet.put(0, id);
    packet.put(1, size);
    return packet;
}

// From the lowest bit up, under the last four bits of the host's frame.
U8 flags_of(const HostMessage& host, std::initializer_list<bool> flags) {
    unsigned bits = host.control.frame << 4U;
    for (unsigned which = 0; const bool flag : flags) bits |= (flag ? 1U : 0U) << which++;
    return static_cast<U8>(bits);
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
    packet.put(5, U8{1});
    packet.put(6, answer.entity.value_or(0));
    packet.put(8, answer.range_m);
    if (!request.extended) return packet;
    for (int i = 0; i < 3; ++i) packet.put(16 + 8 * static_cast<std::size_t>(i), answer.position[i]);
    for (int i = 0; i < 4; ++i) packet.put(40 + static_cast<std::size_t>(i), answer.colour[i]);
    put_surface(packet, 44, answer);
    return packet;
}

}  // namespace

HostMessage parse_message(std::span<const std::uint8_t> datagram) {
    if (datagram.size() < 16 || datagram[0] != 1) throw BadDatagram{"it does not begin with IG Control"};
    if (datagram[2] != 3) throw BadDatagram{fmt::format("it is of CIGI {}, and not 3", datagram[2])};
    const PacketReader opening{datagram, datagram[6] != 0 ? std::endian::big : std::endian::little};
    if (opening.at<U16>(6) != order_mark || datagram[1] < 16)
        throw BadDatagram{"its IG Control has no byte order mark"};

    HostMessage message{opening.order, {opening.bits(4, 0, 2), opening.at<std::uint32_t>(8)}};
    for (bool first = true; !datagram.empty(); datagram = datagram.subspan(datagram[1]), first = false) {
        if (datagram.size() < 2 || datagram[1] < 2 || datagram[1] > datagram.size())
            throw BadDatagram{"a packet's length runs past the datagram's end"};
        if (!first) add_packet({datagram.first(datagram[1]), message.order}, message);
    }
    return message;
}

Datagram start_of_frame(const HostMessage& host, std::uint32_t frame, double time_s) {
    constexpr unsigned minor_version = 3;
    constexpr unsigned timestamp_valid = 4;
    PacketWriter packet = begun(host, 101, 24);
    packet.put(2, U8{3});
    packet.put(5, static_cast<U8>(minor_version << 4U | timestamp_valid | host.control.mode));
    packet.put(6, order_mark);
    packet.put(8, frame);
    packet.put(12, static_cast<std::uint32_t>(std::llround(1e5 * time_s)));
    packet.put(16, host.control.frame);
    return packet.bytes;
}

Datagram response(const HostMessage& host, const Request& request, const Answer& answer) {
    PacketWriter packet =
        std::visit([&](const auto& asks) { return response_to(host, asks, answer); }, request.asks);
    packet.put(2, request.id);
    return packet.bytes;
}

}  // namespace eyepoint::cigi
