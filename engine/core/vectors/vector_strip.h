// Values for a run of pixels or texels along a row, laid out so that the compiler can turn a plain loop over
// them into vector instructions.
#pragma once

#include <array>

#include "core/math.h"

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

}  // namespace eyepoint
