// What vehicle_shadow.glsl does, for a strip of the ground.
#pragma once

#include "render/software/strip.h"
#include "scene/frame/host_shading.h"

namespace eyepoint {

// Dims the light by one square of a shadow map. The places are in its unit cube.
inline void shade_strip(const Image<float>& map, ivec2 corner, int side, const VectorStrip<3>& places,
                        Strip<float>& light) {
    const auto texels = static_cast<float>(side);
    const int width = map.width();
    VectorStrip<2> parts;
    Strip<float> depths;
    Strip<int> firsts;
    int any_within = 0;
    for (std::size_t i = 0; i < strip_px; ++i) {
        const vec2 at = vec2{places[i]} * texels - 0.5f;
        const int within = static_cast<int>(glm::min(at.x, at.y) > 0.0f) &
                           static_cast<int>(glm::max(at.x, at.y) < texels - 1.0f);
        const ivec2 low{glm::clamp(at, 0.0f, texels - 1.001f)};
        parts.set(i, glm::fract(at));
        depths[i] = glm::max(places.parts[2][i], 0.0f) +
                    1e9f * static_cast<float>(1 - within);  // nothing shades the rest
        firsts[i] = low.y * width + low.x;
        any_within |= within;
    }
    if (any_within == 0) return;
    const float* const square = &map(corner.x, corner.y);
    std::array<float, 2 * strip_px> lower;
    std::array<float, 2 * strip_px> upper;
    for (std::size_t i = 0; i < strip_px; ++i) {
        std::memcpy(&lower[2 * i], square + firsts[i], 2 * sizeof(float));
        std::memcpy(&upper[2 * i], square + firsts[i] + width, 2 * sizeof(float));
    }
    for (std::size_t i = 0; i < strip_px; ++i) {
        const auto along = [&](float left, float right) {
            const float first = glm::step(left, depths[i]);
            return first + (glm::step(right, depths[i]) - first) * parts.parts[0][i];
        };
        const float below = along(lower[2 * i], lower[2 * i + 1]);
        light[i] *= below + (along(upper[2 * i], upper[2 * i + 1]) - below) * parts.parts[1][i];
    }
}

// `to_box` takes a position into that cube.
inline void shade_strip(const Image<float>& map, ivec2 corner, int side, const glm::mat4& to_box,
                        const VectorStrip<3>& positions_m, Strip<float>& sunlight) {
    VectorStrip<3> places;
    for (int axis = 0; Strip<float> & place : places.parts) {
        const float x = to_box[0][axis];
        const float y = to_box[1][axis];
        const float z = to_box[2][axis];
        const float shift = to_box[3][axis++];
        for (std::size_t i = 0; i < strip_px; ++i)
            place[i] = x * positions_m.parts[0][i] + y * positions_m.parts[1][i] +
                       z * positions_m.parts[2][i] + shift;
    }
    shade_strip(map, corner, side, places, sunlight);
}

// Dims it by a rotor, whose `disc` is its centre and radius.
inline void shade_strip(glsl::Shading& shading, vec4 disc, vec3 axis, const VectorStrip<3>& positions_m,
                        Strip<float>& sunlight) {
    if (disc.w <= 0.0f) return;
    for (std::size_t i = 0; i < strip_px; ++i)
        sunlight[i] *= shading.disc_sunlight(positions_m[i], disc, axis);
}

}  // namespace eyepoint
