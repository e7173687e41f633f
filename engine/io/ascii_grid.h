// GDAL reads an ESRI ASCII grid only as plain ASCII, and takes any word in it for a height of 0.
#pragma once

#include <filesystem>
#include <string>

namespace eyepoint {

// A checked, plain copy of such a file in GDAL's memory, for as long as this lives.
class AsciiGrid {
public:
    // Throws InputError.
    explicit AsciiGrid(const std::filesystem::path& path);
    AsciiGrid(const AsciiGrid&) = delete;
    AsciiGrid& operator=(const AsciiGrid&) = delete;
    ~AsciiGrid();

    [[nodiscard]] std::string name_for_gdal() const { return stem_ + ".asc"; }

private:
    std::string stem_;
    std::string grid_;
    std::string projection_;
};

}  // namespace eyepoint
