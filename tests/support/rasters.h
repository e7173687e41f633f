// Rasters in many forms, made by GDAL's own tools.
#pragma once

#include "tests/support/files.h"

namespace eyepoint::test {

// As gdal_translate would, given these words with spaces between. Returns `to`.
std::string translate_raster(const std::string& from, const std::string& to, std::string_view words = "");
// A GeoTIFF of floats that lies where `first` does, with more bands after its own. Returns the path.
std::string write_bands(const std::string& path, const Raster& first,
                        const std::vector<Image<float>>& more = {});
void set_band_unit(const std::string& path, const std::string& unit);
// As gdalbuildvrt would. Returns the path.
std::string build_vrt(const std::string& path, const std::vector<std::string>& sources);
// The target is one of GDAL's names, such as /vsizip/a.zip/a.hgt or /vsigzip/a.hgt.gz.
void pack(const std::string& file, const std::string& target);

}  // namespace eyepoint::test
