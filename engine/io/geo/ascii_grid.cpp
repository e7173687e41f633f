#include "io/geo/ascii_grid.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.h"
#include "io/geo/raster_files.h"
#include "io/text/table_text.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

// The header's lines each begin with a name. Every other word must be a number, or mark a void.
void check_words(std::string_view text, const std::string& file) {
    bool in_header = true;
    DecimalMarks marks;
    for (std::size_t line_number = 1; const std::string_view line : split(text, '\n')) {
        for (bool first = true; const std::string_view word : split(line, ' ')) {
            if (word.empty()) continue;
            const bool value =
                number_in_field(std::string{word}) || lowercase(word) == "nan" || lowercase(word) == "null";
            if (first) in_header = in_header && !value;
            if (!value && !(first && in_header))
                throw InputError{{file, line_number},
                                 fmt::format("expected a number, found {}", in_quotes(word))};
            if (value) marks.see(word, "a value", file, line_number);
            first = false;
        }
        ++line_number;
    }
    marks.judge(' ');
}

std::string projection_beside(const std::filesystem::path& path) {
    const std::optional<RasterFiles::Sidecar> file = RasterFiles{path}.sidecar(".prj");
    return file ? file->text : "";
}

}  // namespace

AsciiGrid::AsciiGrid(const std::filesystem::path& path)
    : AsciiGrid{read_text_file(path), {path}, projection_beside(path)} {}

AsciiGrid::AsciiGrid(std::string text, const Source& source, std::string projection)
    : grid_{fmt::format("grid-{}.asc", fmt::ptr(this))},
      projection_{fmt::format("grid-{}.prj", fmt::ptr(this))} {
    std::ranges::replace(text, '\t', ' ');
    check_words(text, source.name);
    std::ranges::replace(text, ',', '.');
    text.erase(0, text.find_first_not_of(" \n"));
    grid_.hold(std::move(text));
    if (!projection.empty()) projection_.hold(std::move(projection));
}

}  // namespace eyepoint
