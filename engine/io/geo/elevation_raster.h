// Opens an elevation file through GDAL, and finds its body, its units and where it lies on the scene's map.
#pragma once

#include <array>

#include "io/geo/ascii_grid.h"
#include "io/geo/elevation_file.h"
#include "io/geo/gdal_raster.h"
#include "io/geo/height_layer.h"
#include "io/geo/height_units.h"

namespace eyepoint {

class ElevationRaster {
public:
    // The request must outlive it. Throws InputError.
    explicit ElevationRaster(const ElevationRequest& request);

    // Those that are known before any fit.
    [[nodiscard]] const ElevationFacts& facts() const { return facts_; }
    [[nodiscard]] const GdalRaster& file() const { return heights_.raster(); }
    [[nodiscard]] const HeightUnits& units() const { return heights_.units(); }
    [[nodiscard]] const CoordinateSystem& system() const { return system_; }  // the file's own
    [[nodiscard]] const CoordinateSystem& map() const { return map_; }
    [[nodiscard]] const std::array<double, 6>& to_file_units() const { return to_file_units_; }

    [[nodiscard]] Reprojection reprojection_to(const CoordinateSystem& target) const;
    // Infinite where there is no such point.
    [[nodiscard]] dvec2 transformed(dvec2 pixel, const Reprojection& to_target) const;

    // Throws InputError, naming the file and any failure that GDAL has reported.
    [[noreturn]] void fail(const std::string& cause) const;
    [[noreturn]] void fail_to_read() const { fail("its heights cannot be read; the file may be cut off"); }
    void forget_failure() { session_.forget_failure(); }

private:
    [[nodiscard]] GeoTransform find_placement() const;
    [[nodiscard]] CoordinateSystem find_system();
    [[nodiscard]] CoordinateSystem guess_system(const std::optional<CoordinateSystem>& local);
    void measure();
    void move_seam_away(const CoordinateSystem& geographic);

    const ElevationRequest& request_;
    GdalSession session_;

    RasterSource source_;
    ElevationFacts facts_;
    GeoTransform to_file_units_;
    CoordinateSystem system_;
    HeightLayer heights_;
    CoordinateSystem map_;
};

}  // namespace eyepoint
