#include "io/text/table_header.h"

#include <algorithm>

#include "core/text.h"

namespace eyepoint {
namespace {

constexpr int most_rows_above_numbers = 10'000;

// Where spaces separate them, "# East (m)" is one heading.
std::vector<std::string> headings_in(std::string_view row, char separator) {
    std::vector<std::string> headings;
    for (std::string& field : fields_of(row, separator)) {
        if (separator == ' ' && headings.empty() && (field == "#" || field == "%")) continue;
        if (separator == ' ' && !headings.empty() && (field.starts_with('(') || field.starts_with('[')))
            headings.back() += ' ' + field;
        else
            headings.push_back(std::move(field));
    }
    return headings;
}

// Of a row as the header. 0 is none.
std::size_t merit_of(std::string_view row, const std::vector<std::string>& headings, char separator,
                     const ColumnNames& names) {
    const auto known = static_cast<std::size_t>(std::ranges::count_if(
        headings, [&](const std::string& heading) { return names.meaning_of(heading).has_value(); }));
    // NumPy writes its header as a comment, but one known word makes no header of a comment or a sentence.
    const bool comment = row.starts_with('#');
    if (known < (comment || separator == ' ' ? 2 : 1)) return 0;
    return 2 * known + (comment ? 0 : 1);
}

bool is_all_numbers(const std::vector<std::string>& fields, std::size_t count) {
    return fields.size() == count && std::ranges::all_of(fields, [](const std::string& field) {
               return number_in_field(field).has_value();
           });
}

// The separator, if this is the first of the header's rows of numbers.
std::optional<char> begins_numbers(std::string_view row, const TableHeader& header,
                                   const ColumnNames& names) {
    const std::vector<std::string> fields = fields_of(row, header.separator);
    for (const char separator : field_separators)
        if (fields.size() < header.headings.size() &&
            is_all_numbers(fields_of(row, separator), header.headings.size()))
            return separator;
    for (std::size_t i = 0; i < std::min(fields.size(), header.headings.size()); ++i)
        if (!row.starts_with("# ") && number_in_field(fields[i]) && names.meaning_of(header.headings[i]))
            return header.separator;
    return std::nullopt;
}

}  // namespace

std::optional<TableHeader> find_header(std::string_view text, const ColumnNames& names,
                                       std::span<const std::span<const std::string_view>> layouts) {
    std::optional<TableHeader> best;
    std::size_t best_merit = 0;
    bool best_is_comment = false;
    std::size_t line = 1;
    for (int rows = 0; !text.empty() && rows < most_rows_above_numbers;) {
        const std::string_view from_row = text;
        const std::string_view row = next_row(text);
        const std::size_t row_line = line;
        line += 1 + static_cast<std::size_t>(std::ranges::count(row, '\n'));
        if (trimmed(row).empty()) continue;
        ++rows;
        for (const std::span<const std::string_view> layout : layouts)
            for (const char separator : field_separators)
                // A comment that does not fit the numbers only mentions their names.
                if ((!best || (best_is_comment && best->headings.size() != layout.size())) &&
                    is_all_numbers(fields_of(row, separator), layout.size()))
                    return TableHeader{
                        {layout.begin(), layout.end()}, separator, row_line, row_line, from_row};
        if (const std::optional<char> separator = best ? begins_numbers(row, *best, names) : std::nullopt) {
            best->separator = *separator;
            break;
        }
        std::size_t row_merit = 0;
        for (const char separator : field_separators) {
            std::vector<std::string> headings = headings_in(row, separator);
            const std::size_t merit = merit_of(row, headings, separator, names);
            if (merit <= row_merit || merit < best_merit) continue;
            best_merit = row_merit = merit;
            best_is_comment = row.starts_with('#');
            best = {std::move(headings), separator, row_line, line, text};
        }
    }
    return best;
}

}  // namespace eyepoint
