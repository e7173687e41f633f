// What passes from stage to stage.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "core/label.h"
#include "core/math.h"

namespace eyepoint::segment {

// The formatter's coordinates have 8 steps to a pixel, which is 12 bits at 512 by 512. A segment's have 4,
// which is 11.
inline constexpr int formatter_steps = 8;
inline constexpr int subpixels = 4;

// A 15-bit float: 8 bits of exponent and 7 of mantissa.
struct Distance {
    std::uint16_t bits = 0;

    [[nodiscard]] static Distance of(float metres) {
        return {static_cast<std::uint16_t>((std::bit_cast<std::uint32_t>(metres) + 0x8000U) >> 16U)};
    }
    [[nodiscard]] float metres() const { return std::bit_cast<float>(std::uint32_t{bits} << 16U); }
};

// What stands before a polygon's vertices.
struct Header {
    vec3 colour;  // linear, at full intensity; a light's is as the display shows it
    Label label;
    bool vital = false;
    bool shares_edges = true;  // so no vertex may be dropped, or a gap would open onto the sky
    float light_diameter_px = 0.0f;
    std::uint8_t area_code = 0;
    std::uint32_t first = 0;  // of its vertices or edges
    std::uint32_t count = 0;

    [[nodiscard]] bool is_light() const { return label == Label::light; }
};

// In order of priority, the highest first. A light has one vertex.
template <class Part>
struct Stream {
    std::vector<Header> headers;
    std::vector<Part> parts;

    [[nodiscard]] std::span<const Part> of(const Header& header) const {
        return std::span{parts}.subspan(header.first, header.count);
    }
    // Takes the parts that have been added since the last header. With none, there is no polygon.
    void close(Header header) {
        header.first = headers.empty() ? 0 : headers.back().first + headers.back().count;
        header.count = static_cast<std::uint32_t>(parts.size()) - header.first;
        if (header.count > 0) headers.push_back(header);
    }
};

// A position, and an intensity from 0 to 1. Once projected, it is Xs and Ys from -1 to 1 with Ys downward,
// and Z.
using RealVertex = vec4;

struct Vertex {
    int x;
    int y;
    std::uint8_t intensity;
    Distance z;
};

struct Edge {
    Vertex top;
    Vertex bottom;
    std::int64_t slope;  // dX/dY, with 16 bits of fraction
    bool left;
};

// The part of a polygon that lies within one line.
struct Segment {
    enum class Type : std::uint8_t { start = 1, end, middle, whole };
    struct Side {
        std::uint16_t x_top;
        std::uint16_t x_bottom;
        Distance z;
        std::uint8_t intensity;
    };

    std::uint32_t polygon;
    std::uint16_t line;
    std::uint8_t top;  // in subpixels within the line
    std::uint8_t bottom;
    Side left;
    Side right;
    Type type;
};

}  // namespace eyepoint::segment
