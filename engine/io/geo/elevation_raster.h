// Opens an elevation file through GDAL, and finds its body, its units and where it lies on the scene's map.
#pragma once

#include <array>

#include "io/geo/ascii_grid.h"
#include "io/geo/elevation_file.h"
#include "io/geo/gdal_raster.h"
#include "io/geo/height_layer.h"
#include "io/geo/height_units.h"
#include "terrain/terrain.h"

namespace eyepoint {

// Tells the InputRecord of them to the centimetre, so that the last bits of one GDAL's resampling against
// another's seldom count.
void note_heights(const HeightPatch& patch);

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

    [[nodiscard]] bool is_void(double value) const {
        return value == units().void_value || std::isnan(units().to_metres(value));
    }
    // Every so many posts, from the file's own overviews if it has them. It is empty if it would be huge.
    [[nodiscard]] GdalRaster overview(double spacing_m, std::function<void(double)> on_progress) const;
    // Heights in metres, and NaN where there are none. `scale` is the source's spacing over the patch's.
    void warp_into(HeightPatch& patch, const GdalRaster& from, double scale);
    // Against a sample of its own posts.
    [[nodiscard]] double rms_error_m(const Terrain& terrain, const Area& area) const;

    // Any thread may then use it, one at a time, within a GdalSession and a GdalLocalOnly of its own.
    void leave_thread();

private:
    [[nodiscard]] GeoTransform find_placement() const;
    [[nodiscard]] CoordinateSystem find_system();
    [[nodiscard]] CoordinateSystem guess_system(const std::optional<CoordinateSystem>& local);
    void measure();
    void move_seam_away(const CoordinateSystem& geographic);

    const ElevationRequest& request_;
    std::optional<GdalSession> session_{std::in_place};

    RasterSource source_;
    ElevationFacts facts_;
    GeoTransform to_file_units_;
    CoordinateSystem system_;
    HeightLayer heights_;
    CoordinateSystem map_;
};

}  // namespace eyepoint
