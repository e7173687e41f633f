// GLM's types, and the few scalar helpers that every part uses.
#pragma once

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

namespace eyepoint {

using glm::dvec2;
using glm::dvec3;
using glm::dvec4;
using glm::ivec2;
using glm::vec2;
using glm::vec3;
using glm::vec4;

inline constexpr double pi = std::numbers::pi;
inline constexpr float two_pi_f = 2.0f * std::numbers::pi_v<float>;
inline constexpr double infinity = std::numeric_limits<double>::infinity();

template <class T>
[[nodiscard]] constexpr T square(T value) {
    return value * value;
}

template <class T>
[[nodiscard]] constexpr T saturate(T value) {
    return std::min(std::max(value, T{0}), T{1});
}

// 0 at `from`, 1 at `to`, and level at both. Either may be the larger.
template <class T>
[[nodiscard]] constexpr T ease(T from, T to, T value) {
    const T t = saturate((value - from) / (to - from));
    return t * t * (T{3} - T{2} * t);
}

// How far along a segment its nearest point to a place is, from 0 to 1. Both vectors are from its start.
template <class Vector>
[[nodiscard]] auto nearest_share(const Vector& run, const Vector& place) {
    using Number = typename Vector::value_type;
    return saturate(glm::dot(place, run) / (glm::dot(run, run) + std::numeric_limits<Number>::min()));
}

[[nodiscard]] inline int floor_to_int(double value) {
    const int truncated = static_cast<int>(value);
    return truncated - static_cast<int>(value < truncated);
}

[[nodiscard]] inline ivec2 floor_to_int(dvec2 value) {
    return {floor_to_int(value.x), floor_to_int(value.y)};
}

[[nodiscard]] inline int ceil_to_int(double value) { return -floor_to_int(-value); }

// The same angle, from -180 up to 180.
[[nodiscard]] inline double wrap_signed_deg(double angle_deg) { return std::remainder(angle_deg, 360.0); }

}  // namespace eyepoint
