// Seeded random numbers that are the same on every machine, which <random>'s distributions are not.
#pragma once

#include <string_view>

#include "core/math.h"

namespace eyepoint {

// A seed branches by name or number, so that no part's draws depend on how many another has made.
class Seed {
public:
    constexpr Seed() = default;
    constexpr explicit Seed(std::uint64_t value) : value_{value} {}

    [[nodiscard]] constexpr Seed with(std::int64_t index) const {
        // The finaliser of SplitMix64 (Steele, Lea and Flood, 2014).
        std::uint64_t bits = value_ + (static_cast<std::uint64_t>(index) + 1) * 0x9e3779b97f4a7c15U;
        bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
        return Seed{bits ^ (bits >> 31U)};
    }
    [[nodiscard]] constexpr Seed with(ivec2 cell) const {
        return with(std::int64_t{cell.x} * 0x100000000 + cell.y);
    }
    [[nodiscard]] constexpr Seed with(std::string_view name) const {
        Seed seed = *this;
        for (const char letter : name) seed = seed.with(std::int64_t{letter});
        return seed;
    }
    [[nodiscard]] constexpr std::uint64_t bits() const { return value_; }

private:
    std::uint64_t value_ = 1;
};

// The order in which a call's arguments are evaluated is unspecified: draw at most once in each statement,
// or inside braces.
class Random {
public:
    explicit Random(Seed seed) : seed_{seed} {}

    // From 0 up to, but not including, 1.
    double unit() { return static_cast<double>(seed_.with(draws_++).bits() >> 11U) * 0x1p-53; }
    template <class T>
    T between(T low, T high) {
        return low + (high - low) * static_cast<T>(unit());
    }
    int below(int count) { return static_cast<int>(unit() * count); }
    bool chance(double probability) { return unit() < probability; }
    dvec2 in_square() { return {unit(), unit()}; }
    vec3 on_sphere() {
        const float z = between(-1.0f, 1.0f);
        const float turn = between(0.0f, two_pi_f);
        const float ring = std::sqrt(1.0f - z * z);
        return {ring * std::cos(turn), ring * std::sin(turn), z};
    }
    // From `low` to twice that, where the number larger than x falls as x to the power -exponent.
    double in_octave(double low, double exponent) {
        return low * std::pow(1.0 - unit() * (1.0 - std::exp2(-exponent)), -1.0 / exponent);
    }

private:
    Seed seed_;
    std::int64_t draws_ = 0;
};

}  // namespace eyepoint
