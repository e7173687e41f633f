#include "link/fdm_packet.h"

#include <fmt/format.h>

namespace eyepoint {

FdmState parse_fdm(std::span<const std::uint8_t> datagram) {
    const PacketReader packet{datagram, std::endian::big};
    const auto version = packet.at<std::uint32_t>(0);
    if (version != 24 && version != 25)
        throw BadDatagram{fmt::format("its version is {}, and not 24 or 25; it must be big-endian", version)};
    if (const std::size_t size = version == 24 ? 408 : 552; datagram.size() != size)
        throw BadDatagram{
            fmt::format("it has {} bytes, and version {} has {}", datagram.size(), version, size)};

    constexpr double foot_m = 0.3048;
    const dvec3 position = packet.triple<double>(8);
    const dvec3 turn_deg = glm::degrees(packet.triple<float>(36));
    const dvec3 feet_s = packet.triple<float>(76);
    const std::size_t wheels_at = version == 24 ? 304 : 448;
    bool weight_on_wheels = false;
    for (std::size_t wheel = 0; wheel < std::min(packet.at<std::uint32_t>(wheels_at), 3U); ++wheel)
        weight_on_wheels = weight_on_wheels || packet.at<std::uint32_t>(wheels_at + 4 + 4 * wheel) != 0;
    const FdmState state{{glm::degrees(position.y), wrap_signed_deg(glm::degrees(position.x))},
                         position.z,
                         packet.at<float>(32),
                         {turn_deg.z, turn_deg.y, turn_deg.x},
                         foot_m * dvec3{feet_s.y, feet_s.x, -feet_s.z},
                         weight_on_wheels};
    if (std::abs(state.point.latitude_deg) > 90.0 ||
        std::max(std::abs(state.altitude_m), std::abs(state.above_ground_m)) > world_limit_m)
        throw BadDatagram{"its latitude or its height is out of range"};
    return state;
}

}  // namespace eyepoint
