// The object visibility list: bands of scan lines, in each of which the same boundaries and surfaces are
// seen.
#pragma once

#include "reference/quadric/key_points.h"

namespace eyepoint::scan {

inline constexpr int quadric_surface = -1;  // other surfaces are the numbers of planes

struct Boundary {
    enum class Kind { limb, curve, line };

    Kind kind;
    Conic conic;               // a line is its first column
    int branch = 0;            // of a conic's two intercepts
    std::size_t plane = 0;     // that it lies in, unless it is the limb
    std::uint32_t planes = 0;  // a bit for each that it lies in, and that faces the eye

    [[nodiscard]] double x_at(double z) const {
        return kind == Kind::line ? intercept(conic.terms[0], z) : conic.intercepts(z)[branch];
    }
};

struct ZBand {
    double top;
    double bottom;
    std::vector<Boundary> boundaries;  // from left to right
    std::vector<int> surfaces;         // between them
};

// From the top down, and only those that hold the centre of one of the picture's scan lines.
[[nodiscard]] std::vector<ZBand> z_bands(const ImageCurves& curves, std::span<const KeyPoint> points,
                                         int scan_lines);

// Null where the object is not on the scan line.
[[nodiscard]] const ZBand* band_at(std::span<const ZBand> bands, double z);

}  // namespace eyepoint::scan
