#include "io/geo/raster_formats.h"

#include <gdal.h>

#include "core/text.h"

namespace eyepoint {
namespace {

constexpr auto height_drivers = std::to_array<const char*>(
    {"GTiff", "SRTMHGT", "AAIGrid", "DTED", "USGSDEM",     "PDS",  "PDS4",  "ISIS3",
     "EHdr",  "ENVI",    "HFA",     "BT",   "GSAG",        "GSBG", "GS7BG", "XYZ",
     "SAGA",  "PNG",     "netCDF",  "GPKG", "JP2OpenJPEG", "WEBP", nullptr});
constexpr auto photograph_drivers = std::to_array<const char*>(
    {"GTiff", "PNG", "JPEG", "JP2OpenJPEG", "WEBP", "GPKG", "PDS", "PDS4", "ISIS3", "HFA", nullptr});

// What people bring by mistake, by how it begins.
constexpr auto known_starts = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"version https://git-lfs",
     "this is a Git LFS pointer, and not the data; fetch them with `git lfs pull`"},
    {"lasf", "this is a LAS or LAZ point cloud; make a raster of it first, as with PDAL"},
    {"7z\xbc\xaf", "this is a 7-Zip archive; unpack it first"},
    {"rar!", "this is a RAR archive; unpack it first"},
    {"bzh", "this is a bzip2 archive; unpack it first"},
    {"\xfd"
     "7zxz",
     "this is an xz archive; unpack it first"},
    {"\x28\xb5\x2f\xfd", "this is a Zstandard archive; unpack it first"},
    {"gltf", "this is a glTF model; name it in a scene's [[model]]"},
    {"eyepoint recording", "this is a recording; give it to --replay"},
    {"format = ", "this looks like a scene, whose file's name must end in .toml"},
});

std::string long_name_of(GDALDriverH driver) { return in_quotes(FROM_GDAL(GDALGetDriverLongName)(driver)); }

// Some drivers know a file only by its name or its size, and say nothing of one that fails those.
std::optional<std::string> fault_by_name(const RasterFiles& files) {
    const std::string extension = files.extension();
    if (extension == ".hgt") {
        const double side = std::sqrt(0.5 * static_cast<double>(files.size()));
        return side == 1201.0 || side == 3601.0
                   ? "an SRTM tile is placed by its name alone, which must begin as N44W072 does"
                   : fmt::format(
                         "it has {} bytes, and an SRTM tile has 1201 or 3601 posts a side; the file may be "
                         "cut off",
                         files.size());
    }
    if (extension != ".lbl")
        if (const std::optional<RasterFiles::Sidecar> label = files.sidecar(".lbl"))
            return fmt::format("open its label, {}, instead", label->name);
    if (std::ranges::count(split(".hdr .prj .tfw .pgw .jgw .wld .ovr", ' '), extension) > 0)
        return "this only describes a raster; name the file that holds its values";
    if ((extension == ".bil" || extension == ".flt") && !files.sidecar(".hdr"))
        return "it needs the .hdr file that came with it, in the same folder";
    return std::nullopt;
}

}  // namespace

std::span<const char* const> drivers_for(RasterUse use) {
    return use == RasterUse::heights ? std::span<const char* const>{height_drivers} : photograph_drivers;
}

std::string why_unread(const RasterFiles& files, RasterUse use, const std::string& failure) {
    const std::string_view wanted = use == RasterUse::heights ? "elevation file" : "picture";
    const std::string start = lowercase(files.first_bytes());
    if (start.empty()) return fmt::format("it is empty, and so no {}", wanted);
    for (const auto& [bytes, cause] : known_starts)
        if (start.starts_with(bytes)) return std::string{cause};
    if (start.find("<html") != std::string::npos || start.find("<!doctype html") != std::string::npos)
        return "this is a web page, and not the data; its download may have needed a login";
    if (const std::optional<std::string> fault = fault_by_name(files)) return *fault;

    const auto identified = [&](unsigned kind, const char* const* among) {
        return FROM_GDAL(GDALIdentifyDriverEx)(files.name_for_gdal().c_str(), kind, among, nullptr);
    };
    const std::string detail = failure.empty() ? "" : fmt::format(" ({})", failure);
    if (GDALDriverH own = identified(GDAL_OF_RASTER, drivers_for(use).data())) {
        if (detail.empty() && identified(GDAL_OF_VECTOR, nullptr) == own)
            return "it holds vector features, and no raster";
        return fmt::format("it is of the format {}, but cannot be read{}", long_name_of(own),
                           detail.empty() ? "; the file may be cut off" : detail);
    }
    if (GDALDriverH other = identified(GDAL_OF_RASTER, nullptr))
        return fmt::format(
            "its format, {}, is not read as an {}; convert it to GeoTIFF, as with gdal_translate",
            long_name_of(other), use == RasterUse::heights ? wanted : "image");
    if (GDALDriverH other = identified(GDAL_OF_VECTOR, nullptr))
        return fmt::format("its format, {}, holds features or rows, and no raster", long_name_of(other));
    return fmt::format("this is no {} that can be read; expected {}{}", wanted,
                       use == RasterUse::heights
                           ? "GeoTIFF, SRTM .hgt, DTED, ASCII grid, NetCDF or PDS, or a scene named .toml"
                           : "GeoTIFF, PNG, JPEG or JPEG 2000",
                       detail);
}

}  // namespace eyepoint
