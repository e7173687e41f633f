// From the bands of a user's raster to one band of heights, with their units and their voids.
#pragma once

#include "io/geo/elevation_file.h"
#include "io/geo/height_units.h"
#include "io/geo/raster_source.h"

namespace eyepoint {

class HeightLayer {
public:
    // The source must outlive it. Throws InputError.
    HeightLayer(const RasterSource& source, const ElevationRequest& request, Body body);

    // Makes raster() lie there, and be no wider than that.
    void place(const GeoTransform& placement, int width);
    // Of a raster that goes round the globe: makes it begin at another column, and lie there.
    void roll(int first_column, const GeoTransform& placement);
    // Where the unit is only assumed, warns if the heights belie it, or takes the one that they must be in.
    void judge_unit(double extent_m, double grid_unit_m);

    [[nodiscard]] const GdalRaster& raster() const { return view_ ? view_->raster : source_.raster(); }
    [[nodiscard]] const HeightUnits& units() const { return units_; }

private:
    struct View {
        std::unique_ptr<View> under;  // which it reads from, and so must close after it
        GdalRaster raster;
    };

    void add_view(GdalRaster view);
    void add_view_of_bands(int count, bool with_mask);
    void read_colours(HeightEncoding encoding);
    void read_greys();
    void read_values();
    [[nodiscard]] bool has_colour_bands() const;
    [[nodiscard]] bool is_coloured() const;
    [[noreturn]] void fail(const std::string& cause) const {
        throw InputError{source_.files().source(), cause};
    }
    void warn(const std::string& cause) const;

    const RasterSource& source_;
    const ElevationRequest& request_;
    Body body_;
    std::unique_ptr<View> view_;
    HeightUnits units_;
    dvec2 range_{0.0};  // of its values
};

}  // namespace eyepoint
