// Paints the faces of instruments. Each is a square tile, whose points run from -1 to 1. Angles run clockwise
// from the top.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/image.h"

namespace eyepoint {

inline constexpr int dial_cells = 256;

using DialTile = Image<vec4>;

struct DialScale {
    double least = 0.0;
    double most = 100.0;
    double numbered_every = 20.0;
    double ticked_every = 10.0;
    double number_unit = 1.0;  // the numbers count in these
    double from_deg = -140.0;
    double to_deg = 140.0;

    // A needle stops a little past each end, or goes on round a scale that fills the circle.
    [[nodiscard]] double angle_deg(double value) const;
    [[nodiscard]] bool is_endless() const { return to_deg - from_deg == 360.0; }
};

struct DialBand {
    double from;
    double to;
    bool safe;  // green, or else red
};

struct Dial {
    std::string title;
    std::string unit;
    DialScale scale;
    std::vector<DialBand> bands;
};

struct Annunciator {
    std::string_view caption;
    enum class Level { warning, caution, advice } level;
};

// The quarters of paint_swatches(), from the lower left and along each row.
enum class Swatch { white, orange, black, panel };

// Of the horizon's tile, from its middle to its edge.
inline constexpr double horizon_reach_deg = 75.0;

[[nodiscard]] DialTile paint_dial(const Dial& dial);
// An empty case, with marks round the top of its rim at these angles to each side.
[[nodiscard]] DialTile paint_case(std::span<const double> marks_deg);
[[nodiscard]] DialTile paint_compass_card();
[[nodiscard]] DialTile paint_horizon();
// One above another, with the first at the top.
[[nodiscard]] DialTile paint_annunciators(std::span<const Annunciator> lamps, bool lit);
[[nodiscard]] DialTile paint_swatches();

}  // namespace eyepoint
