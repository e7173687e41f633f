// Elevation files of one spacing, which together are one layer of a mosaic. A few are kept open.
#pragma once

#include <mutex>

#include "io/geo/elevation_raster.h"

namespace eyepoint {

class ElevationTile {
public:
    // Throws InputError.
    explicit ElevationTile(ElevationRequest request);
    ElevationTile(const ElevationTile&) = delete;  // its raster refers to its request
    ElevationTile& operator=(const ElevationTile&) = delete;

    [[nodiscard]] const ElevationFacts& facts() const { return facts_; }
    // It is opened again if it has been closed. Its user needs a GdalSession.
    [[nodiscard]] ElevationRaster& raster();
    void close() { raster_.reset(); }

private:
    ElevationRequest request_;
    std::unique_ptr<ElevationRaster> raster_;
    ElevationFacts facts_;
};

// Any thread may use it.
class ElevationTiles {
public:
    void add(std::unique_ptr<ElevationTile> tile);

    [[nodiscard]] const Area& area() const { return area_; }
    [[nodiscard]] double post_spacing_m() const { return post_spacing_m_; }
    [[nodiscard]] ElevationTile& nearest_to_origin() const;

    // Heights in metres, and NaN where it has none. Throws InputError.
    void measure(HeightPatch& patch);

private:
    static constexpr std::size_t most_open = 12;

    std::mutex mutex_;
    std::vector<std::unique_ptr<ElevationTile>> tiles_;
    std::vector<ElevationTile*> open_;  // the latest used is last
    Area area_{Place{infinity}, Place{-infinity}};
    double post_spacing_m_ = infinity;
};

}  // namespace eyepoint
