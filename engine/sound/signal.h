// The few parts that all the sounds are made of.
#pragma once

#include <cstdint>

#include "core/math.h"

namespace eyepoint {

inline constexpr int samples_per_second = 48'000;
inline constexpr float sample_s = 1.0f / samples_per_second;

class Oscillator {
public:
    // Each moves on by one sample.
    float advance(float hertz) {
        turn_ += hertz * sample_s;
        return turn_ -= std::floor(turn_);
    }
    float sine(float hertz) { return std::sin(two_pi_f * advance(hertz)); }

private:
    float turn_ = 0.0f;  // from 0 to 1
};

// White, from -1 to 1, and the same in every run.
class Noise {
public:
    explicit Noise(std::uint32_t seed = 0) : state_{seed} {}

    float next() {
        state_ = state_ * 1'664'525U + 1'013'904'223U;
        return static_cast<float>(static_cast<std::int32_t>(state_)) * 0x1p-31f;
    }

private:
    std::uint32_t state_;
};

// Of one pole. It also keeps a level from stepping, which would click.
class LowPass {
public:
    float operator()(float input, float hertz) {
        const float angle = two_pi_f * hertz * sample_s;
        value_ += (input - value_) * angle / (1.0f + angle);
        if (std::abs(value_) < 1e-12f)
            value_ = 0.0f;  // or it would decay into numbers that are slow to work with
        return value_;
    }

private:
    float value_ = 0.0f;
};

class BandPass {
public:
    float operator()(float input, float low_hz, float high_hz) {
        const float passed = second_(first_(input, high_hz), high_hz);
        return passed - below_(passed, low_hz);
    }

private:
    LowPass first_;
    LowPass second_;
    LowPass below_;
};

}  // namespace eyepoint
