// A parameter set for Gardner's texturing function. docs/quadrics.md says what each number does.
#pragma once

#include <string>
#include <vector>

#include "core/label.h"
#include "core/math.h"

namespace eyepoint {

struct TexturePattern {
    static constexpr int least_terms = 3;
    static constexpr int most_terms = 7;

    std::string name;
    int terms = 5;
    float wave_m = 10.0f;
    float ratio = 2.03f;
    float gain = 0.707f;
    float phase = 0.22f;

    float weight = 0.5f;
    float warmth = 0.0f;
    float threshold = -1.0f;
    float ramp = 0.05f;
    float limb = 0.0f;

    vec3 drift_m_s{0.0f};
    float sway_m = 0.0f;
    float sway_s = 3.0f;

    vec3 colour{0.74f};  // sRGB; of an object that gives none, as are the next two
    float shine = 0.0f;
    Label label = Label::structure;
    bool vapour = false;

    // Whether any of it can be seen through.
    [[nodiscard]] bool soft() const { return vapour || limb > 0.0f || threshold + 0.5f * ramp > 0.0f; }
    [[nodiscard]] vec4 spectrum() const {
        float highest = 1.0f;
        for (int term = 1; term < terms; ++term)
            highest = std::floor(highest * (32.0f * ratio) + 0.5f) / 32.0f;
        return {1.1f * highest, 32.0f * ratio, gain, phase};  // with room for a driver's rounding
    }
    [[nodiscard]] float first_weight() const {
        float sum = 0.0f;
        for (int term = 0; term < terms; ++term) sum = 1.0f + gain * sum;
        return 1.0f / sum;
    }
    [[nodiscard]] vec3 cut() const { return {threshold, ramp, limb}; }

    // For the function's first argument, when the pattern is enlarged by `scale`.
    [[nodiscard]] vec3 waves_at(const dvec3& position_m, double scale, double time_s) const;
    [[nodiscard]] float opacity_at(const dvec3& position_m, double scale, double blur_m,
                                   float inside_limb) const;
};

// Places in a world's list. It always has the first two.
using PatternId = std::int16_t;
inline constexpr PatternId no_pattern = -1;
inline constexpr PatternId cumulus_pattern = 0;
inline constexpr PatternId smoke_pattern = 1;

struct Patterns {
    std::vector<TexturePattern> all{2, {.vapour = true}};

    [[nodiscard]] const TexturePattern& operator[](PatternId id) const {
        static const TexturePattern plain{.weight = 0.0f};
        return id == no_pattern ? plain : all[static_cast<std::size_t>(id)];
    }
};

}  // namespace eyepoint
