// Files that tests make and read back. The readers here are GDAL's and stb's, not the program's own.
#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>

#include "core/image.h"

namespace eyepoint::test {

// A folder that is removed with all that it holds.
class Folder {
public:
    Folder();
    Folder(const Folder&) = delete;
    Folder& operator=(const Folder&) = delete;
    ~Folder();

    [[nodiscard]] std::string path(const std::string& name = "") const { return path_ / name; }
    // Returns the file's path.
    std::string write(const std::string& name, std::string_view bytes) const;
    [[nodiscard]] std::ptrdiff_t files() const;

private:
    std::filesystem::path path_;
};

[[nodiscard]] std::string read_bytes(const std::string& path);
[[nodiscard]] Image<Rgba8> read_png(const std::string& path);

using Columns = std::map<std::string, std::vector<double>>;
[[nodiscard]] Columns parse_csv(const std::string& text);

struct Raster {
    Image<float> values;
    std::string system;  // as PROJ reads it; may be empty
    dvec2 top_left{0.0};
    double step = 1.0;

    [[nodiscard]] static Raster read(const std::string& path);
    void write_geotiff(const std::string& path, std::optional<double> void_value = {}) const;
    // A points file with the latitude and longitude of these posts.
    [[nodiscard]] std::string points_csv(std::span<const ivec2> posts) const;
};

[[nodiscard]] std::string project_file(const std::string& name);

// Real elevation files, which the repository does not hold: under $EYEPOINT_DATA, or else ../shared/data.
[[nodiscard]] std::optional<std::string> real_data(const std::string& name);

// The share of pixels that differ by more than `tolerance` in some channel.
[[nodiscard]] double share_changed(const Image<Rgba8>& a, const Image<Rgba8>& b, int tolerance = 0);

}  // namespace eyepoint::test
