// The formatter: from real numbers to fixed point. At 512 by 512, X = 2048 Xs + 2047, held to 0..4095.
#pragma once

#include "reference/segment/primitives.h"

namespace eyepoint::segment {

inline constexpr int largest_light_px = 7;

[[nodiscard]] inline Vertex formatted(const RealVertex& vertex, ivec2 size_px) {
    const ivec2 half = size_px * formatter_steps / 2;
    const ivec2 at =
        glm::clamp(floor_to_int(dvec2{half} * (glm::clamp(dvec2{vertex}, -1.0, 1.0) + 1.0) - 0.5), ivec2{0},
                   2 * half - 1);
    return {at.x, at.y, static_cast<std::uint8_t>(std::clamp(256.0f * vertex.w, 0.0f, 255.0f)),
            Distance::of(vertex.z)};
}

[[nodiscard]] inline Stream<Vertex> formatted(const Stream<RealVertex>& polygons, ivec2 size_px) {
    Stream<Vertex> out{polygons.headers};
    out.parts.reserve(polygons.parts.size());
    for (const RealVertex& vertex : polygons.parts) out.parts.push_back(formatted(vertex, size_px));
    for (Header& header : out.headers)
        header.light_diameter_px = std::min(std::round(header.light_diameter_px), float{largest_light_px});
    return out;
}

}  // namespace eyepoint::segment
