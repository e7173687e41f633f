#include "io/ascii_grid.h"

#include <cpl_vsi.h>
#include <fmt/format.h>

#include <algorithm>

#include "core/text.h"
#include "io/text_file.h"

namespace eyepoint {
namespace {

// The header's lines each begin with a name. Every other word must be a number, or mark a void.
void check_words(std::string_view text, const std::string& file) {
    bool in_header = true;
    for (std::size_t line_number = 1; const std::string_view line : split(text, '\n')) {
        for (bool first = true; const std::string_view word : split(line, ' ')) {
            if (word.empty()) continue;
            const bool value = parse_number(word) || lowercase(word) == "nan" || lowercase(word) == "null";
            if (first) in_header = in_header && !value;
            if (!value && !(first && in_header))
                throw InputError{{file, line_number},
                                 fmt::format("expected a number, found {}", in_quotes(word))};
            first = false;
        }
        ++line_number;
    }
}

void lend_to_gdal(const std::string& name, std::string& bytes) {
    VSIFCloseL(
        VSIFileFromMemBuffer(name.c_str(), reinterpret_cast<GByte*>(bytes.data()), bytes.size(), FALSE));
}

}  // namespace

AsciiGrid::AsciiGrid(const std::filesystem::path& path)
    : stem_{fmt::format("/vsimem/grid-{}", fmt::ptr(this))}, grid_{read_text_file(path)} {
    std::ranges::replace(grid_, '\t', ' ');
    std::ranges::replace(grid_, ',', '.');
    check_words(grid_, path);
    grid_.erase(0, grid_.find_first_not_of(" \n"));
    for (const char* extension : {".prj", ".PRJ"})
        if (const auto sidecar = std::filesystem::path{path}.replace_extension(extension); exists(sidecar))
            projection_ = read_text_file(sidecar);
    lend_to_gdal(name_for_gdal(), grid_);
    if (!projection_.empty()) lend_to_gdal(stem_ + ".prj", projection_);
}

AsciiGrid::~AsciiGrid() {
    VSIUnlink(name_for_gdal().c_str());
    VSIUnlink((stem_ + ".prj").c_str());
}

}  // namespace eyepoint
