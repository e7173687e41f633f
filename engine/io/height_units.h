// What the numbers in an elevation file mean.
#pragma once

#include <optional>

#include "core/body.h"
#include "io/gdal_raster.h"

namespace eyepoint {

struct HeightUnits {
    double scale_m = 1.0;
    double offset_m = 0.0;
    double datum_m = 0.0;  // the body's radius
    std::optional<double> void_value;

    [[nodiscard]] static HeightUnits of(const GdalRaster& file, Body body);

    // Above the datum, or NaN if no ground could be that high or low.
    [[nodiscard]] double to_metres(double value) const;
};

}  // namespace eyepoint
