// Finds a table's header among the titles and comments that may stand above its numbers.
#pragma once

#include "io/text/column_names.h"
#include "io/text/table_text.h"

namespace eyepoint {

struct TableHeader {
    std::vector<std::string> headings;
    char separator = ',';        // of the rows, which need not be the header's
    std::size_t line = 0;        // counted from 1; that of the first row, if the headings are a layout's
    std::size_t first_line = 0;  // of `body`
    std::string_view body;       // the rest of the text
};

// `layouts` give the headings of a file that has none, by its number of columns.
[[nodiscard]] std::optional<TableHeader> find_header(
    std::string_view text, const ColumnNames& names,
    std::span<const std::span<const std::string_view>> layouts);

}  // namespace eyepoint
