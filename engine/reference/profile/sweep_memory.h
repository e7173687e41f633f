// The sweep memory, as a scan converter (section III.C.9): it is written along vertical sweeps, and read as
// the rows of a picture. Roll, which the report gives to the tube's yoke, is part of that conversion.
#pragma once

#include <vector>

#include "core/view.h"

namespace eyepoint::profile {

struct SweepCell {
    float rise;  // over run, of the line of sight
    ivec2 pixel;
};

struct Sweep {
    double azimuth_rad;
    std::vector<SweepCell> cells;  // from the lowest up
};

// About one for each pixel across the view, or round its edge where it looks straight down. Each pixel is in
// the nearest.
[[nodiscard]] std::vector<Sweep> lay_out_sweeps(const View& view);

}  // namespace eyepoint::profile
