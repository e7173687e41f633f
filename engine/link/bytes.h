// Numbers in datagrams, in either byte order.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <stdexcept>
#include <vector>

#include "core/math.h"

namespace eyepoint {

using Datagram = std::vector<std::uint8_t>;

// Why a datagram was dropped.
struct BadDatagram : std::runtime_error {
    using std::runtime_error::runtime_error;
};

// Each of these throws BadDatagram past the end, or at a number that is not finite.
struct PacketReader {
    std::span<const std::uint8_t> bytes;
    std::endian order;

    template <class Number>
    [[nodiscard]] Number at(std::size_t offset) const {
        const auto value = unchecked<Number>(offset);
        if (!(std::abs(static_cast<double>(value)) < 1e10))
            throw BadDatagram{"a number is not finite, or is absurdly large"};
        return value;
    }
    // A float that a sender may make as large as it can, to mean no limit.
    [[nodiscard]] double range_at(std::size_t offset) const {
        constexpr float farthest = 1e9f;
        const auto value = unchecked<float>(offset);
        return std::isfinite(value) && value > farthest ? farthest : at<float>(offset);
    }
    template <class Number>
    [[nodiscard]] dvec3 triple(std::size_t offset) const {
        return {at<Number>(offset), at<Number>(offset + sizeof(Number)),
                at<Number>(offset + 2 * sizeof(Number))};
    }
    [[nodiscard]] unsigned bits(std::size_t offset, unsigned first, unsigned count) const {
        return (unsigned{at<std::uint8_t>(offset)} >> first) & ((1U << count) - 1U);
    }
    [[nodiscard]] bool bit(std::size_t offset, unsigned which) const { return bits(offset, which, 1) != 0; }

private:
    template <class Number>
    [[nodiscard]] Number unchecked(std::size_t offset) const {
        std::array<std::uint8_t, sizeof(Number)> own{};
        if (offset + own.size() > bytes.size())
            throw BadDatagram{"a packet is shorter than its kind must be"};
        std::ranges::copy(bytes.subspan(offset, own.size()), own.begin());
        if (order != std::endian::native) std::ranges::reverse(own);
        return std::bit_cast<Number>(own);
    }
};

struct PacketWriter {
    Datagram bytes;
    std::endian order;

    template <class Number>
    void put(std::size_t offset, Number value) {
        auto own = std::bit_cast<std::array<std::uint8_t, sizeof(Number)>>(value);
        if (order != std::endian::native) std::ranges::reverse(own);
        std::ranges::copy(own, &bytes.at(offset + own.size() - 1) - (own.size() - 1));
    }
};

}  // namespace eyepoint
