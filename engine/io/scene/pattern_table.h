// The [[pattern]] tables of a scene, and of assets/patterns.toml. docs/quadrics.md gives the keys.
#pragma once

#include <array>

#include "io/text/toml_section.h"
#include "texture/pattern.h"

namespace eyepoint {

inline constexpr std::size_t most_patterns = 200;

// The panel makes its sliders from these.
struct PatternKey {
    std::string_view name;
    float TexturePattern::*member;
    Range range;
    std::string_view help;
};

inline constexpr auto pattern_keys = std::to_array<PatternKey>({
    {"wave_m", &TexturePattern::wave_m, {0.01, 100'000.0}, "The length of the first term's wave"},
    {"ratio", &TexturePattern::ratio, {1.2, 3.0}, "Of each term's frequency to the last's"},
    {"gain", &TexturePattern::gain, {0.1, 1.5}, "Of each term's weight to the last's"},
    {"phase", &TexturePattern::phase, {0.0, 1.0}, "How far the waves bend one another; 0 is a tartan"},
    {"weight", &TexturePattern::weight, {0.0, 1.0}, "How much the pattern changes the shade"},
    {"warmth", &TexturePattern::warmth, {-1.0, 1.0}, "Makes light parts redder, and dark ones bluer"},
    {"threshold",
     &TexturePattern::threshold,
     {-1.0, 1.0},
     "It is clear where the pattern, whose mean is 0.25, is below this"},
    {"ramp", &TexturePattern::ramp, {0.001, 1.0}, "The width of the change from clear to opaque"},
    {"limb", &TexturePattern::limb, {0.0, 2.0}, "How far the threshold rises toward the outline"},
    {"sway_m", &TexturePattern::sway_m, {0.0, 1000.0}, "How far the pattern rocks"},
    {"sway_s", &TexturePattern::sway_s, {0.1, 1000.0}, "The period of that"},
    {"shine", &TexturePattern::shine, {0.0, 1.0}, "0 is matt, and 1 is glass"},
});
inline constexpr Range any_drift_m_s{-1000.0, 1000.0};

// The built-in ones, as the scene changes them, and then its own.
[[nodiscard]] Patterns read_patterns(const Section& root);
[[nodiscard]] const Patterns& built_in_patterns();
// The one that a key names.
[[nodiscard]] PatternId pattern_in(const Section& section, std::string_view key, const Patterns& patterns);
// As a table that a scene can hold.
[[nodiscard]] std::string pattern_text(const TexturePattern& pattern);

}  // namespace eyepoint
