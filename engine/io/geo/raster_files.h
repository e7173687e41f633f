// A raster's own file and those beside it, on disk or in a ZIP, gzip or tar archive.
#pragma once

#include <deque>
#include <filesystem>
#include <optional>

#include "core/error.h"
#include "io/geo/gdal_library.h"

namespace eyepoint {

inline constexpr std::size_t largest_unpacked_bytes = 1024U << 20U;

// Of files that hold heights and say where they lie.
inline constexpr std::string_view height_file_endings =
    ".tif .tiff .hgt .asc .dem .dt0 .dt1 .dt2 .img .bil .flt .nc .grd .gpkg .jp2 .bt .sdat .cub .xyz";

class RasterFiles {
public:
    // An archive's one raster is unpacked into GDAL's memory, for as long as this lives. Throws InputError.
    explicit RasterFiles(const std::filesystem::path& path);

    // For messages: the path, and then the name within an archive.
    [[nodiscard]] const Source& source() const { return source_; }
    [[nodiscard]] const std::string& name_for_gdal() const { return name_for_gdal_; }
    // In lower case, with its dot.
    [[nodiscard]] std::string extension() const;
    [[nodiscard]] bool packed() const { return !unpacked_.empty(); }
    [[nodiscard]] std::uintmax_t size() const;

    // Each throws InputError.
    [[nodiscard]] std::string first_bytes() const;
    [[nodiscard]] std::string bytes(std::size_t largest_bytes) const;
    [[nodiscard]] std::string text() const;

    struct Sidecar {
        std::string name;  // for messages
        std::string text;
    };
    // The file whose name ends in this in place of the extension, in either letter case.
    [[nodiscard]] std::optional<Sidecar> sidecar(const std::string& ending) const;

private:
    void unpack_members(const std::string& archive);
    void unpack_gzip();
    void hold(const std::string& name, std::string bytes);
    [[nodiscard]] std::string_view unpacked_bytes() const { return unpacked_.front().held(); }

    std::filesystem::path path_;
    Source source_;
    std::filesystem::path name_;  // of the raster itself
    std::string name_for_gdal_;
    std::deque<GdalMemoryFile> unpacked_;  // the raster's own file first
};

}  // namespace eyepoint
