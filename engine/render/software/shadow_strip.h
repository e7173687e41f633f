// What vehicle_shadow.glsl does, for a strip of the ground.
#pragma once

#include "render/software/strip.h"
#include "scene/frame/host_shading.h"

namespace eyepoint {

// Dims the light by one square of a shadow map. The places are in its unit cube.
inline void shade_strip(const Image<float>& map, ivec2 corner, int side, const VectorStrip<3>& places,
                        Strip<float>& light) {
    const auto texels = static_cast<float>(side);
    VectorStrip<3> in_map;
    for (std::size_t i = 0; i < strip_px; ++i)
        in_map.set(i, {vec2{places[i]} * texels - 0.5f, glm::max(places[i].z, 0.0f)});
    const float* const square = &map(corner.x, corner.y);
    const int width = map.width();
    for (std::size_t i = 0; i < strip_px; ++i) {
        const vec3 at = in_map[i];
        if (!(std::min(at.x, at.y) > 0.0f && std::max(at.x, at.y) < texels - 1.0f)) continue;
        const ivec2 low{at};
        const vec2 part = vec2{at} - vec2{low};
        const auto along = [&](const float* two) {
            return glm::mix(glm::step(two[0], at.z), glm::step(two[1], at.z), part.x);
        };
        const float* const below = square + low.y * width + low.x;
        light[i] *= glm::mix(along(below), along(below + width), part.y);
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
