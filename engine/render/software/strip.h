// Values for a run of pixels along a row, laid out so that the compiler can turn a plain loop over them into
// vector instructions.
#pragma once

#include <array>
#include <cstring>

#include "core/image.h"

namespace eyepoint {

inline constexpr std::size_t strip_px = 64;

template <class Value>
using Strip = std::array<Value, strip_px>;

template <int Size>
struct VectorStrip {
    using Vector = glm::vec<Size, float>;

    [[nodiscard]] Vector operator[](std::size_t i) const {
        if constexpr (Size == 2) return {parts[0][i], parts[1][i]};
        if constexpr (Size == 3) return {parts[0][i], parts[1][i], parts[2][i]};
        if constexpr (Size == 4) return {parts[0][i], parts[1][i], parts[2][i], parts[3][i]};
    }
    void set(std::size_t i, const Vector& value) {
        parts[0][i] = value.x;
        parts[1][i] = value.y;
        if constexpr (Size > 2) parts[2][i] = value.z;
        if constexpr (Size > 3) parts[3][i] = value.w;
    }

    alignas(64) std::array<Strip<float>, Size> parts;
};

// The four texels round each place. Aim all, then take all, then smooth.
class Neighbours {
public:
    // Gives the first of the four. Texels' middles are at halves, and the place must be past the first.
    ivec2 aim(std::size_t i, vec2 place) {
        const ivec2 steps = ivec2{place * 256.0f} - 128;
        right_[i] = static_cast<std::uint32_t>(steps.x) & 255U;
        above_[i] = static_cast<std::uint32_t>(steps.y) & 255U;
        return steps >> 8;
    }

    void take(std::size_t i, const Rgba8* first, int row_length) {
        std::memcpy(&lower_[2 * i], first, 2 * sizeof(Rgba8));
        std::memcpy(&upper_[2 * i], first + row_length, 2 * sizeof(Rgba8));
    }

    // One product weighs two channels. The processor must be little-endian.
    void smooth(VectorStrip<4>& values) const {
        for (std::size_t i = 0; i < strip_px; ++i) {
            const std::uint32_t both = right_[i] * above_[i] >> 8U;
            const auto two_channels = [&](std::uint32_t shift) {
                const auto of = [&](std::uint32_t texel) { return texel >> shift & 0x00FF00FFU; };
                const std::uint32_t sums = of(lower_[2 * i]) * (256 - right_[i] - above_[i] + both) +
                                           of(lower_[2 * i + 1]) * (right_[i] - both) +
                                           of(upper_[2 * i]) * (above_[i] - both) +
                                           of(upper_[2 * i + 1]) * both;
                return vec2{static_cast<int>(sums & 0xFFFFU), static_cast<int>(sums >> 16U)} *
                       (1.0f / (255.0f * 256.0f));
            };
            const vec2 red_and_blue = two_channels(0);
            const vec2 green_and_alpha = two_channels(8);
            values.set(i, {red_and_blue.x, green_and_alpha.x, red_and_blue.y, green_and_alpha.y});
        }
    }

private:
    Strip<std::uint32_t> right_;  // in 256ths
    Strip<std::uint32_t> above_;
    std::array<std::uint32_t, 2 * strip_px> lower_;
    std::array<std::uint32_t, 2 * strip_px> upper_;
};

}  // namespace eyepoint
