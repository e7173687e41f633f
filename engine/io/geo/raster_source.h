// Opens a user's raster in any form that is read, and finds where it lies. It needs a GdalSession.
#pragma once

#include "io/geo/ascii_grid.h"
#include "io/geo/gdal_raster.h"
#include "io/geo/raster_files.h"

namespace eyepoint {

enum class RasterUse { heights, photograph };

class RasterSource {
public:
    // Every file that it reads joins the InputRecord. Throws InputError, saying why.
    RasterSource(const std::filesystem::path& path, RasterUse use);

    [[nodiscard]] const RasterFiles& files() const { return files_; }
    [[nodiscard]] const GdalRaster& raster() const { return raster_; }
    // Whether its values run from black to white, and so have no unit.
    [[nodiscard]] bool is_picture() const { return is_picture_; }

    // Its own, or else that of its world file or its ground control points. Throws InputError.
    [[nodiscard]] std::optional<GeoTransform> placement() const;
    // Its own, or else that of its .prj file. Throws InputError.
    [[nodiscard]] std::optional<CoordinateSystem> system() const;
    // Its user then needs a GdalLocalOnly of its own.
    void leave_thread() { local_only_.reset(); }

private:
    [[nodiscard]] bool open_as_text();
    void choose_layer();
    void check_whole(const std::string& gdal_warnings) const;
    [[nodiscard]] std::optional<GeoTransform> placement_by_control_points() const;
    void note_files_read() const;

    std::optional<GdalLocalOnly> local_only_{std::in_place};
    RasterFiles files_;
    std::optional<AsciiGrid> ascii_;
    std::optional<GdalMemoryFile> points_;
    std::optional<GdalMemoryFile> notes_;  // a text grid's .aux.xml file
    GdalRaster raster_;
    bool is_picture_ = false;
};

}  // namespace eyepoint
