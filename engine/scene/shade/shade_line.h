// The shade that other things cast on one object. As the sun sees it, the object is cut into eight upright
// columns, and each holds the bottom, the top and the darkness of one band of shade. It is worked out from
// the world alone, so it does not change as the eye moves. See docs/light.md.
#pragma once

#include <array>

#include "core/glsl.h"

namespace eyepoint {
namespace glsl {

struct ShadeLines {
#include "shaders/common/shade_line.glsl"
};

}  // namespace glsl

// In heights of the object. One that runs off the object ends half a height beyond it.
struct ShadeBand {
    static constexpr float lowest = -0.5f;
    static constexpr float highest = 1.5f;

    float bottom = lowest;
    float top = highest;
    float darkness = 0.0f;

    // In the 24 bits that a float holds exactly.
    [[nodiscard]] float code() const {
        const auto steps = [](float height) {
            return std::round(511.0f * saturate((height - lowest) / (highest - lowest)));
        };
        return 32768.0f * steps(bottom) + 64.0f * steps(top) + std::round(63.0f * saturate(darkness));
    }
};

struct ShadeLine {
    static constexpr int columns = 8;

    std::array<vec4, 2> codes{};
    // From an offset from the object's origin, in the sun's frame, to a column and a height.
    vec2 scale{0.0f};
    vec2 shift{0.0f};
    int columns_used = columns;  // the rest repeat the last
    // At the foot and the top of the middle, with soft edges: all that a small thing needs.
    float low_sunlight = 1.0f;
    float high_sunlight = 1.0f;

    void set(int column, const ShadeBand& band) {
        codes.at(static_cast<std::size_t>(column / 4))[column % 4] = band.code();
    }
    [[nodiscard]] float code(int column) const {
        return codes[static_cast<std::size_t>(column / 4)][column % 4];
    }
    [[nodiscard]] ShadeBand band(int column) const {
        const vec3 band = glsl::ShadeLines{}.shade_band(code(column));
        return {band.x, band.y, band.z};
    }

    [[nodiscard]] vec2 place_of(vec2 offset_m) const { return offset_m * scale + shift; }
    [[nodiscard]] float sunlight(vec2 offset_m, float softness) const {
        // A shader cannot index its columns, and the processor can.
        const vec2 at = glm::clamp(place_of(offset_m), vec2{0.0f}, vec2{columns - 1, 1.0f});
        const int column = std::min(static_cast<int>(at.x), columns - 2);
        return glsl::ShadeLines{}.sunlight_between(code(column), code(column + 1),
                                                   {at.x - static_cast<float>(column), at.y}, softness);
    }
    [[nodiscard]] float mean_sunlight() const {
        float shade = 0.0f;
        for (int column = 0; column < columns_used; ++column) {
            const ShadeBand one = band(column);
            shade += one.darkness * (saturate(one.top) - saturate(one.bottom));
        }
        return 1.0f - shade / static_cast<float>(columns_used);
    }
    // The same light falls all over the object.
    [[nodiscard]] bool even() const {
        const ShadeBand first = band(0);
        return codes[0] == vec4{codes[0].x} && codes[1] == codes[0] &&
               (first.darkness == 0.0f || (first.bottom < 0.0f && first.top > 1.0f));
    }
};

}  // namespace eyepoint
