#include "io/ascii_grid.h"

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

}  // namespace

AsciiGrid::AsciiGrid(const std::filesystem::path& path)
    : grid_{fmt::format("grid-{}.asc", fmt::ptr(this))},
      projection_{fmt::format("grid-{}.prj", fmt::ptr(this))} {
    std::string text = read_text_file(path);
    std::ranges::replace(text, '\t', ' ');
    std::ranges::replace(text, ',', '.');
    check_words(text, path);
    text.erase(0, text.find_first_not_of(" \n"));
    grid_.hold(std::move(text));
    std::string projection;
    for (const char* extension : {".prj", ".PRJ"})
        if (const auto sidecar = std::filesystem::path{path}.replace_extension(extension); exists(sidecar))
            projection = read_text_file(sidecar);
    if (!projection.empty()) projection_.hold(std::move(projection));
}

}  // namespace eyepoint
