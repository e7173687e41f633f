// What the numbers in an elevation file mean.
#pragma once

#include <optional>

#include "core/body.h"
#include "core/error.h"
#include "io/geo/gdal_raster.h"

namespace eyepoint {

struct HeightUnits {
    double scale_m = 1.0;  // negative for depths
    double offset_m = 0.0;
    double datum_m = 0.0;  // the body's radius
    std::optional<double> void_value;
    bool assumed = false;  // to be metres, since nothing says

    // Each throws InputError if the file names a unit that is not known.
    [[nodiscard]] static HeightUnits of(const GdalRaster& file, Body body);
    // With no void value. `unit_m` overrides what the file says.
    [[nodiscard]] static HeightUnits of(const GdalRaster& file, Body body,
                                        const std::optional<CoordinateSystem>& system,
                                        std::optional<double> unit_m, const Source& source);

    // Above the datum, or NaN if no ground could be that high or low.
    [[nodiscard]] double to_metres(double value) const;
};

// As its band or its PDS label has it; or nothing.
[[nodiscard]] std::string stated_height_unit(const GdalRaster& file);
// Of such words as "ft" or "metres above sea level".
[[nodiscard]] std::optional<double> height_unit_m(std::string_view words);
// With some room to spare. The Earth's runs from -10,935 to 8,849 m, and the Moon's from -9,130 to 10,790 m.
[[nodiscard]] bool ground_can_be_at(double height_m, Body body);

inline constexpr std::string_view how_to_give_unit =
    "give the scene's [terrain] height_unit, or `import` --height-unit";

}  // namespace eyepoint
