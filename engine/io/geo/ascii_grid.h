// GDAL reads an ESRI ASCII grid only as plain ASCII, and takes any word in it for a height of 0.
#pragma once

#include <filesystem>
#include <string>

#include "core/error.h"
#include "io/geo/gdal_library.h"

namespace eyepoint {

// A checked, plain copy of such a file in GDAL's memory, for as long as this lives.
class AsciiGrid {
public:
    // Throws InputError.
    explicit AsciiGrid(const std::filesystem::path& path);
    // Of texts that have been read. The projection may be empty.
    AsciiGrid(std::string text, const Source& source, std::string projection);

    [[nodiscard]] const std::string& name_for_gdal() const { return grid_.path(); }

private:
    GdalMemoryFile grid_;
    GdalMemoryFile projection_;
};

}  // namespace eyepoint
