// The packets that come from a CIGI host.
#include "link/cigi_packets.h"

#include <fmt/format.h>

#include <chrono>

#include "scene/sky/calendar.h"

namespace eyepoint::cigi {
namespace {

using U8 = std::uint8_t;
using U16 = std::uint16_t;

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

void check_on_globe(double latitude_deg, double longitude_deg) {
    if (std::abs(latitude_deg) > 90.0 || std::abs(longitude_deg) > 360.0)
        throw BadDatagram{"a latitude or longitude is out of range"};
}

Point point_in(const PacketReader& packet, std::size_t offset, bool from_entity, U16 entity) {
    const Point point{packet.triple<double>(offset), given(from_entity, entity)};
    if (!from_entity) check_on_globe(point.position.x, point.position.y);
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
            point.position,
            packet.bit(4, 4),
            packet.bit(4, 3)};
}

ClampedControl clamped_control(const PacketReader& packet) {
    const ClampedControl control{packet.at<U16>(2), packet.at<float>(4), packet.at<double>(8),
                                 packet.at<double>(16)};
    check_on_globe(control.latitude_deg, control.longitude_deg);
    return control;
}

WeatherControl weather_control(const PacketReader& packet) {
    constexpr double highest_m = 100'000.0;
    return {.layer = packet.at<U8>(4),
            .global = packet.bits(7, 0, 2) == 0,
            .enabled = packet.bit(6, 0),
            .cloud = static_cast<WeatherControl::Cloud>(packet.bits(6, 4, 4)),
            .visibility_m = packet.range_at(12),
            .cover = saturate(packet.at<float>(20) / 100.0),
            .base_m = std::clamp<double>(packet.at<float>(24), -highest_m, highest_m),
            .thickness_m = std::clamp(packet.range_at(28), 0.0, highest_m),
            .wind_m_s = packet.at<float>(36),
            .wind_from_deg = packet.at<float>(44),
            .severity = packet.bits(7, 2, 3)};
}

Request position_request(const PacketReader& packet) {
    const auto object = static_cast<PositionRequest::Object>(packet.bits(5, 1, 3));
    return {packet.at<U16>(2), static_cast<U8>(packet.bits(5, 0, 1)),
            PositionRequest{object, packet.at<U16>(2),
                            object == PositionRequest::Object::part ? packet.at<U8>(4) : U8{0},
                            static_cast<PositionRequest::Frame>(packet.bits(5, 4, 2))}};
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
    sky.days_after_2000 = days_after_2000_of(date) + (packet.at<U8>(2) + packet.at<U8>(3) / 60.0) / 24.0;
    return sky;
}

Request sight_request(const PacketReader& packet, bool segment, bool since_3_2) {
    SightRequest sight{packet.bit(4, 0), packet.bit(4, segment ? 3 : 2), packet.at<U8>(5),
                       point_in(packet, segment ? 8 : 24, packet.bit(4, 1), packet.at<U16>(6))};
    if (segment)
        sight.to =
            point_in(packet, 32, packet.bit(4, 2), packet.at<U16>(since_3_2 && packet.bit(4, 4) ? 62 : 6));
    else {
        sight.azimuth_elevation_deg = packet.triple<float>(8);
        sight.range_m = {packet.at<float>(16), packet.range_at(20)};
    }
    return {packet.at<U16>(2), since_3_2 ? packet.at<U8>(segment ? 60 : 52) : U8{0}, sight};
}

void check_collider_size(const dvec3& lengths_m) {
    if (lengths_m != glm::clamp(lengths_m, -1000.0, 1000.0))
        throw BadDatagram{"a collision segment or volume has an offset or size of over 1,000 m"};
}

// The rest of one that is disabled is not read, since a host may leave anything there.
SegmentDefinition segment_definition(const PacketReader& packet) {
    if (!packet.bit(5, 0)) return {packet.at<U16>(2), packet.at<U8>(4), false};
    const SegmentDefinition segment{
        packet.at<U16>(2),       packet.at<U8>(4),         true,
        packet.triple<float>(8), packet.triple<float>(20), packet.at<std::uint32_t>(32)};
    check_collider_size(segment.from_m);
    check_collider_size(segment.to_m);
    return segment;
}

VolumeDefinition volume_definition(const PacketReader& packet) {
    VolumeDefinition volume{packet.at<U16>(2), packet.at<U8>(4), packet.bit(5, 0), packet.bit(5, 1)};
    if (!volume.enabled) return volume;
    volume.centre_m = packet.triple<float>(8);
    volume.height_m = packet.at<float>(20);
    if (volume.cuboid) {
        volume.width_m = packet.at<float>(24);
        volume.depth_m = packet.at<float>(28);
        volume.angles_deg = packet.triple<float>(32);
    }
    if (std::min({volume.height_m, volume.width_m, volume.depth_m}) < 0.0)
        throw BadDatagram{"a collision volume has a negative size"};
    check_collider_size(volume.centre_m);
    check_collider_size({volume.height_m, volume.width_m, volume.depth_m});
    return volume;
}

void add_packet(const PacketReader& packet, HostMessage& message) {
    std::vector<HostPacket>& packets = message.packets;
    const bool since_3_2 = message.control.since_3_2();
    switch (packet.at<U8>(0)) {
        case 2: packets.emplace_back(entity_control(packet)); break;
        case 3: packets.emplace_back(clamped_control(packet)); break;
        case 4:
        case 5:
            packets.emplace_back(ComponentControl{packet.at<U16>(2), packet.at<U16>(4), packet.bits(6, 0, 6),
                                                  packet.at<U8>(7), packet.at<std::uint32_t>(8)});
            break;
        case 6:
            packets.emplace_back(
                PartControl{packet.at<U16>(2), packet.at<U8>(4), packet.bit(5, 0), flagged<6>(packet, 1, 8)});
            break;
        case 7: add_short_parts(packet, packets); break;
        case 8:
            packets.emplace_back(RateControl{packet.at<U16>(2), given(packet.bit(5, 0), packet.at<U8>(4)),
                                             !since_3_2 || packet.bit(5, 1), packet.triple<float>(8),
                                             packet.triple<float>(20)});
            break;
        case 9: packets.emplace_back(celestial_control(packet)); break;
        case 10:
            packets.emplace_back(
                AtmosphereControl{packet.range_at(8), packet.at<float>(12), packet.at<float>(20)});
            break;
        case 12: packets.emplace_back(weather_control(packet)); break;
        case 16:
            packets.emplace_back(ViewControl{packet.at<U16>(2), packet.at<U8>(4), packet.at<U16>(6),
                                             flagged<6>(packet, 0, 8)});
            break;
        case 21:
            packets.emplace_back(
                ViewDefinition{packet.at<U16>(2), packet.at<U8>(4), flagged<4>(packet, 2, 16)});
            break;
        case 22: packets.emplace_back(segment_definition(packet)); break;
        case 23: packets.emplace_back(volume_definition(packet)); break;
        case 24:
            packets.emplace_back(
                Request{packet.at<U16>(2), since_3_2 ? packet.at<U8>(5) : U8{0},
                        HeightRequest{static_cast<HeightRequest::Kind>(std::min(packet.bits(4, 0, 2), 2U)),
                                      point_in(packet, 8, packet.bit(4, 2), packet.at<U16>(6))}});
            break;
        case 25: packets.emplace_back(sight_request(packet, true, since_3_2)); break;
        case 26: packets.emplace_back(sight_request(packet, false, since_3_2)); break;
        case 27: packets.emplace_back(position_request(packet)); break;
        default: ++message.unknown;
    }
}

// Up to CIGI 3, IG Control opens with a byte each for its ID, its size and the major version. In CIGI 4 the
// size comes first, and it and the ID take two bytes each.
void check_major_version(std::span<const std::uint8_t> datagram) {
    constexpr int size_in_4 = 24;
    const bool long_enough = datagram.size() >= 12;
    const bool wide_header = long_enough && datagram[0] + datagram[1] == size_in_4 &&
                             datagram[0] * datagram[1] == 0 && datagram[4] >= 4;
    if (!long_enough || (!wide_header && datagram[0] != 1))
        throw BadDatagram{"it does not begin with IG Control"};
    if (const int major = datagram[wide_header ? 4 : 2]; major != 3)
        throw BadDatagram{fmt::format("it is of CIGI {}, and not 3; set the host to CIGI 3.3", major)};
}

}  // namespace

HostMessage parse_message(std::span<const std::uint8_t> datagram) {
    check_major_version(datagram);
    const PacketReader opening{datagram, datagram[6] != 0 ? std::endian::big : std::endian::little};
    if (opening.at<U16>(6) != order_mark || datagram[1] < 16)
        throw BadDatagram{"its IG Control has no byte order mark"};

    // IG Control grew from 16 bytes to 24 in 3.2, which was the first to give its minor version.
    const unsigned minor_version = datagram[1] < 24 ? 0 : opening.bits(4, 4, 4) == 2 ? 2 : 3;
    HostMessage message{
        opening.order,
        {opening.bits(4, 0, 2), opening.at<std::uint32_t>(8), minor_version, opening.at<std::int8_t>(3)}};
    for (bool first = true; !datagram.empty(); datagram = datagram.subspan(datagram[1]), first = false) {
        if (datagram.size() < 2 || datagram[1] < 2 || datagram[1] > datagram.size())
            throw BadDatagram{"a packet's length runs past the datagram's end"};
        if (!first) add_packet({datagram.first(datagram[1]), message.order}, message);
    }
    return message;
}

}  // namespace eyepoint::cigi
