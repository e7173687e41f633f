#include "io/table.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/text.h"
#include "io/text_file.h"

namespace eyepoint {
namespace {

// Without quotes, padding, or empty fields at the end.
std::vector<std::string> fields_of(std::string_view line, char separator) {
    std::vector<std::string> fields(1);
    bool quoted = false;
    for (const char letter : line) {
        if (letter == '"')
            quoted = !quoted;
        else if (letter == separator && !quoted)
            fields.emplace_back();
        else
            fields.back() += letter;
    }
    for (std::string& field : fields) field = std::string{trimmed(field)};
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    return fields;
}

std::string as_name(std::string_view heading) {
    std::string name = lowercase(heading);
    std::ranges::replace(name, ' ', '_');
    return name;
}

std::optional<double> number_in(std::string field) {
    std::ranges::replace(field, ',', '.');
    return parse_number(field);
}

// Takes the next row off the text. A quoted field may hold line breaks, if its quote is closed.
std::string_view next_row(std::string_view& text) {
    std::size_t end = text.find('\n');
    if (std::ranges::count(text.substr(0, end), '"') % 2 == 1) {
        const std::size_t close = text.find('"', end);
        const std::size_t open = text.substr(0, end).rfind('"');
        const bool opens_field =
            open == 0 || std::string_view{",;\t"}.find(text[open - 1]) != std::string_view::npos;
        if (close != std::string_view::npos && opens_field) end = text.find('\n', close);
    }
    const std::string_view row = text.substr(0, end);
    text.remove_prefix(std::min(row.size() + 1, text.size()));
    return row;
}

// "1,234" could be either, where commas also part the fields.
bool may_group_thousands(std::string_view text) {
    if (text.starts_with('-')) text.remove_prefix(1);
    const std::size_t comma = text.find(',');
    return comma >= 1 && comma <= 3 && text.size() == comma + 4 && !text.starts_with('0');
}

}  // namespace

Table::Table(const std::filesystem::path& path, std::span<const std::string_view> known, Others others)
    : path_{path} {
    const std::string whole = read_text_file(path);
    std::size_t line_number = 1;
    for (std::string_view text = whole; !text.empty();) {
        const std::string_view line = next_row(text);
        if (!columns_.empty()) {
            read_row(line, line_number);
        } else {
            header_line_ = line_number;
            read_header(line, known, others);
        }
        line_number += 1 + static_cast<std::size_t>(std::ranges::count(line, '\n'));
    }
    if (columns_.empty())
        throw InputError{{path_},
                         fmt::format("found no header row; the columns are {}", fmt::join(known, ", "))};
}

void Table::read_header(std::string_view line, std::span<const std::string_view> known, Others others) {
    const auto is_known = [&](const std::string& field) {
        return std::ranges::count(known, as_name(field)) > 0;
    };
    for (const char separator : {',', ';', '\t'}) {
        const std::vector<std::string> names = fields_of(line, separator);
        if (std::ranges::none_of(names, is_known)) continue;
        separator_ = separator;
        fields_ = names.size();
        for (std::size_t field = 0; field < names.size(); ++field) {
            const auto name = std::ranges::find(known, as_name(names[field]));
            if (name == known.end()) {
                if (others == Others::refused && !names[field].empty())
                    strangers_.emplace_back(field,
                                            fmt::format("unknown column {}; {}", in_quotes(names[field]),
                                                        suggestion(names[field], known)));
                continue;
            }
            if (has(*name)) throw InputError{header(), fmt::format("the column {} appears twice", *name)};
            columns_.push_back({*name, field});
        }
        return;
    }
}

void Table::read_row(std::string_view line, std::size_t line_number) {
    std::vector<std::string> fields = fields_of(line, separator_);
    // With no space after it, # begins a spreadsheet's error, such as #N/A.
    if (fields.empty() || fields[0] == "#" || fields[0].starts_with("# ")) return;
    const Source source{path_, line_number};
    if (fields.size() > fields_)
        throw InputError{source, fmt::format("the row has {} fields and the header {}; with decimal commas, "
                                             "part the fields with semicolons",
                                             fields.size(), fields_)};
    fields.resize(fields_);
    for (const auto& [field, complaint] : strangers_)
        if (number_in(fields[field])) throw InputError{header(), complaint};
    for (Column& column : columns_) {
        const std::string& field = fields[column.field];
        if (separator_ == ',' && may_group_thousands(field))
            throw InputError{
                source,
                fmt::format("{} is {}, whose comma may mark decimals or thousands; use a decimal point",
                            column.name, in_quotes(field))};
        const std::optional<double> value = number_in(field);
        if (!value)
            throw InputError{source, fmt::format("{} must be a finite number, found {}", column.name,
                                                 field.empty() ? "nothing" : in_quotes(field))};
        column.values.push_back(*value);
    }
    lines_.push_back(line_number);
}

bool Table::has(std::string_view name) const { return std::ranges::count(columns_, name, &Column::name) > 0; }

double Table::number(std::size_t row, std::string_view name, double least, double most) const {
    const auto column = std::ranges::find(columns_, name, &Column::name);
    if (column == columns_.end()) return 0.0;
    const double value = column->values[row];
    if (value < least || value > most)
        throw InputError{source(row),
                         fmt::format("{} must be from {} to {}, found {}", name, least, most, value)};
    return value;
}

}  // namespace eyepoint
