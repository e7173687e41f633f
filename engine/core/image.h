// A rectangle of values in memory: pictures, cell maps and height grids alike.
#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include <span>
#include <vector>

#include "core/math.h"

namespace eyepoint {

using Rgba8 = glm::u8vec4;

[[nodiscard]] inline std::uint8_t to_byte(float unit) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): the value is never negative
    return static_cast<std::uint8_t>(saturate(unit) * 255.0f + 0.5f);
}

[[nodiscard]] inline Rgba8 to_rgba8(const vec4& unit) {
    return {to_byte(unit.r), to_byte(unit.g), to_byte(unit.b), to_byte(unit.a)};
}

template <class T>
class Image {
public:
    Image() = default;
    explicit Image(ivec2 size, T fill = T{})
        : size_{size}, values_(static_cast<std::size_t>(size.x) * static_cast<std::size_t>(size.y), fill) {}

    [[nodiscard]] ivec2 size() const { return size_; }
    [[nodiscard]] int width() const { return size_.x; }
    [[nodiscard]] int height() const { return size_.y; }
    [[nodiscard]] std::span<T> values() { return values_; }
    [[nodiscard]] std::span<const T> values() const { return values_; }
    [[nodiscard]] T* row(int y) { return values_.data() + std::ptrdiff_t{y} * size_.x; }
    [[nodiscard]] const T* row(int y) const { return values_.data() + std::ptrdiff_t{y} * size_.x; }
    [[nodiscard]] T& operator()(int x, int y) { return row(y)[x]; }
    [[nodiscard]] const T& operator()(int x, int y) const { return row(y)[x]; }
    [[nodiscard]] const T& clamped(int x, int y) const {
        return (*this)(std::clamp(x, 0, size_.x - 1), std::clamp(y, 0, size_.y - 1));
    }

    // Bilinear, with values at whole coordinates and the edge carried outward.
    [[nodiscard]] T smooth(vec2 at) const {
        const int x = floor_to_int(at.x);
        const int y = floor_to_int(at.y);
        const vec2 part = at - vec2{x, y};
        const T low = clamped(x, y) + (clamped(x + 1, y) - clamped(x, y)) * part.x;
        const T high = clamped(x, y + 1) + (clamped(x + 1, y + 1) - clamped(x, y + 1)) * part.x;
        return low + (high - low) * part.y;
    }

    // Sets each value to value_at(x, y).
    template <class ValueAt>
    [[nodiscard]] static Image from(ivec2 size, const ValueAt& value_at) {
        Image image{size};
        for (int y = 0; y < size.y; ++y)
            for (int x = 0; x < size.x; ++x) image(x, y) = value_at(x, y);
        return image;
    }

    void flip_rows() {
        for (int y = 0; y < size_.y / 2; ++y)
            std::swap_ranges(row(y), row(y) + size_.x, row(size_.y - 1 - y));
    }

    bool operator==(const Image&) const = default;

private:
    ivec2 size_{0};
    std::vector<T> values_;
};

// Widens `left`, which may be empty, by another image. Where their heights differ, the last row is repeated.
template <class T>
void append_right(Image<T>& left, const Image<T>& right) {
    left = Image<T>::from(
        {left.width() + right.width(), std::max(left.height(), right.height())}, [&](int x, int y) {
            return x < left.width() ? left.clamped(x, y) : right.clamped(x - left.width(), y);
        });
}

// Mixes the four texels from `first`, which are held at the picture's edges. Channels run from 0 to 1.
[[nodiscard]] inline vec4 bilinear_unit(const Image<Rgba8>& picture, ivec2 first, vec2 share) {
    const auto row = [&](int y) {
        return glm::mix(vec4{picture.clamped(first.x, y)}, vec4{picture.clamped(first.x + 1, y)}, share.x);
    };
    return glm::mix(row(first.y), row(first.y + 1), share.y) / 255.0f;
}

// Half the size, rounded up; each value is the mean of four.
template <class T>
[[nodiscard]] Image<T> halved(const Image<T>& image) {
    return Image<T>::from((image.size() + 1) / 2, [&](int x, int y) {
        return (image.clamped(2 * x, 2 * y) + image.clamped(2 * x + 1, 2 * y) +
                image.clamped(2 * x, 2 * y + 1) + image.clamped(2 * x + 1, 2 * y + 1)) *
               0.25f;
    });
}

}  // namespace eyepoint
