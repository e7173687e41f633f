// What a host sends, laid out here from the protocols' tables.
#pragma once

#include "core/frames.h"
#include "core/place.h"
#include "link/bytes.h"

namespace eyepoint::test {

class CigiMessage {
public:
    explicit CigiMessage(std::uint32_t frame, std::endian order = std::endian::little) : out_{{}, order} {
        packet(1, 24).byte(2, 3).byte(4, 0x31).word(6, 0x8000).put(8, frame);
    }

    // With the short IG Control of CIGI 3.0 and 3.1.
    [[nodiscard]] static CigiMessage of_3_0(std::uint32_t frame, std::endian order) {
        CigiMessage message{frame, order};
        message.out_.bytes.resize(16);
        return message.byte(1, 16).byte(4, 1);
    }

    // Offsets are within the last packet begun.
    CigiMessage& packet(std::uint8_t id, std::uint8_t size) {
        start_ = out_.bytes.size();
        out_.bytes.resize(start_ + size);
        return byte(0, id).byte(1, size);
    }
    template <class Number>
    CigiMessage& put(std::size_t offset, Number value) {
        out_.put(start_ + offset, value);
        return *this;
    }
    CigiMessage& byte(std::size_t offset, std::uint8_t value) { return put(offset, value); }
    CigiMessage& word(std::size_t offset, std::uint16_t value) { return put(offset, value); }
    template <class Vector>
    CigiMessage& triple(std::size_t offset, const Vector& values) {
        return put(offset, values.x)
            .put(offset + sizeof values.x, values.y)
            .put(offset + 2 * sizeof values.x, values.z);
    }

    CigiMessage& entity(std::uint16_t id, std::uint16_t type, const dvec3& position,
                        vec3 roll_pitch_yaw = {}) {
        return packet(2, 48)
            .word(2, id)
            .byte(4, 1)
            .byte(6, 255)
            .word(8, type)
            .triple(12, roll_pitch_yaw)
            .triple(24, position);
    }
    CigiMessage& height(std::uint16_t id, std::uint8_t kind, const dvec3& position) {
        return packet(24, 32).word(2, id).byte(4, kind).triple(8, position);
    }
    CigiMessage& vector(std::uint16_t id, std::uint8_t flags, const dvec3& from, vec2 azimuth_elevation) {
        return packet(26, 56)
            .word(2, id)
            .byte(4, flags)
            .put(8, azimuth_elevation.x)
            .put(12, azimuth_elevation.y)
            .put(20, 1e5f)
            .triple(24, from);
    }
    CigiMessage& child(std::uint16_t id, std::uint16_t parent, const dvec3& offset_m = dvec3{0.0}) {
        return entity(id, 7, offset_m).byte(4, 5).word(10, parent);
    }
    CigiMessage& segment(std::uint16_t id, std::uint8_t flags, const dvec3& from, const dvec3& to) {
        return packet(25, 64).word(2, id).byte(4, flags).triple(8, from).triple(32, to);
    }
    CigiMessage& position(std::uint16_t id, int object_class, int system, bool continuous = false) {
        return packet(27, 8).word(2, id).byte(
            5, static_cast<std::uint8_t>(system << 4 | object_class << 1 | (continuous ? 1 : 0)));
    }
    CigiMessage& clamped(std::uint16_t id, float yaw_deg, LatLon point) {
        return packet(3, 24)
            .word(2, id)
            .put(4, yaw_deg)
            .put(8, point.latitude_deg)
            .put(16, point.longitude_deg);
    }
    CigiMessage& component(std::uint8_t component_class, std::uint16_t instance, std::uint16_t id,
                           std::uint8_t state, bool is_short = false) {
        return packet(is_short ? 5 : 4, is_short ? 16 : 32)
            .word(2, id)
            .word(4, instance)
            .byte(6, component_class)
            .byte(7, state);
    }
    // Enabled, global, and covering the whole sky.
    CigiMessage& weather(std::uint8_t layer, float base_m, float thickness_m, float visibility_m) {
        return packet(12, 56)
            .byte(4, layer)
            .byte(6, 1)
            .put(12, visibility_m)
            .put(20, 100.0f)
            .put(24, base_m)
            .put(28, thickness_m);
    }

    [[nodiscard]] const Datagram& bytes() const { return out_.bytes; }

private:
    PacketWriter out_;
    std::size_t start_ = 0;
};

[[nodiscard]] inline Datagram fdm_datagram(LatLon point, double altitude_m, const Attitude& attitude,
                                           std::uint32_t version = 24) {
    PacketWriter out{Datagram(version == 24 ? 408 : 552), std::endian::big};
    out.put(0, version);
    out.put(8, glm::radians(point.longitude_deg));
    out.put(16, glm::radians(point.latitude_deg));
    out.put(24, altitude_m);
    out.put(32, 2.0f);
    for (std::size_t offset = 32;
         const double angle_deg : {attitude.roll_deg, attitude.pitch_deg, attitude.heading_deg})
        out.put(offset += 4, static_cast<float>(glm::radians(angle_deg)));
    return out.bytes;
}

}  // namespace eyepoint::test
