// One of GDAL's data sets. Whatever fails gives an empty one or false, and the GdalSession says why.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "io/geo/geodesy.h"

namespace eyepoint {

class GdalRaster {
public:
    GdalRaster() = default;
    // Takes over a GDALDatasetH, which may be null.
    explicit GdalRaster(void* handle) : handle_{handle} {}
    // To read, with these drivers only. The last is null.
    [[nodiscard]] static GdalRaster open(const std::string& path, std::span<const char* const> drivers);

    explicit operator bool() const { return handle_ != nullptr; }
    [[nodiscard]] void* handle() const { return handle_.get(); }
    [[nodiscard]] void* first_band() const;      // a GDALRasterBandH
    [[nodiscard]] void* band(int number) const;  // from 1

    [[nodiscard]] std::string driver() const;
    [[nodiscard]] ivec2 size() const;
    [[nodiscard]] int band_count() const;
    [[nodiscard]] std::optional<CoordinateSystem> system() const;
    [[nodiscard]] std::optional<GeoTransform> placement() const;
    void set_placement(GeoTransform placement);
    // Empty where there is none.
    [[nodiscard]] std::string metadata(const std::string& key, const char* domain = nullptr) const;
    // Its own and its sidecars'.
    [[nodiscard]] std::vector<std::string> file_names() const;
    // Each of the first band.
    [[nodiscard]] std::string band_metadata(const std::string& key, const char* domain = nullptr) const;
    [[nodiscard]] bool has_palette() const;
    [[nodiscard]] int bytes_per_value() const;
    // Spreads `values` evenly over `width` posts of a row.
    [[nodiscard]] bool read_row(ivec2 first, int width, std::span<double> values) const;
    // The whole of `count` bands, from band `first`. `samples` holds each pixel's together, in the bands'
    // type.
    [[nodiscard]] bool write_bands(int first, int count, const void* samples);

    // As gdal_translate and gdalwarp would, given these words.
    [[nodiscard]] GdalRaster translated(const std::vector<std::string>& words,
                                        std::function<void(double)> on_progress = {}) const;
    [[nodiscard]] GdalRaster warped(const std::vector<std::string>& words) const;
    [[nodiscard]] bool warp_onto(const GdalRaster& target, const std::vector<std::string>& words) const;

private:
    struct Close {
        void operator()(void* handle) const;
    };

    std::unique_ptr<void, Close> handle_;
};

}  // namespace eyepoint
