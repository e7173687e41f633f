#include "io/table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>

#include "core/text.h"
#include "io/text_file.h"

namespace eyepoint {
namespace {

// Text that was copied from a page may hold these in place of a minus and a space.
void make_plain(std::string& field) {
    for (const auto& [typeset, plain] : {std::pair<std::string_view, char>{"\u2212", '-'}, {"\u00a0", ' '}})
        if (field.ends_with(typeset)) field.replace(field.size() - typeset.size(), typeset.size(), 1, plain);
}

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
        if (static_cast<unsigned char>(letter) > 127) make_plain(fields.back());
    }
    for (std::string& field : fields) field = std::string{trimmed(field)};
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    return fields;
}

// "Heading (deg)" is heading_deg.
std::string as_name(std::string_view heading) {
    std::string name;
    for (const char letter : lowercase(heading))
        if (std::isalnum(static_cast<unsigned char>(letter)) != 0)
            name += letter;
        else if (!name.empty() && !name.ends_with('_'))
            name += '_';
    if (name.ends_with('_')) name.pop_back();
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

// As in "1,234" or "1.234".
bool may_group_thousands(std::string_view text, std::size_t mark) {
    const std::size_t first = text.find_first_not_of("+-");
    return mark > first && mark <= first + 3 && text[first] != '0' && text.size() == mark + 4 &&
           text.find_first_not_of("0123456789", mark + 1) == std::string_view::npos;
}

}  // namespace

Table::Table(const std::filesystem::path& path, std::span<const std::string_view> known) : path_{path} {
    const std::string whole = read_text_file(path);
    std::size_t line_number = 1;
    for (std::string_view text = whole; !text.empty();) {
        const std::string_view line = next_row(text);
        if (!columns_.empty()) {
            read_row(line, line_number);
        } else {
            header_line_ = line_number;
            read_header(line, known);
        }
        line_number += 1 + static_cast<std::size_t>(std::ranges::count(line, '\n'));
    }
    if (columns_.empty())
        throw InputError{{path_},
                         fmt::format("found no header row; the columns are {}", fmt::join(known, ", "))};
    // Either mark is a decimal one, unless the table suggests that the other is.
    const auto& [point, comma] = marks_;
    if (comma.doubt && (point.used || separator_ == ',')) throw InputError{*comma.doubt};
    if (point.doubt && comma.used) throw InputError{*point.doubt};
}

void Table::refuse_other_numbers() const {
    if (other_numbers_) throw InputError{header(), *other_numbers_};
}

void Table::read_header(std::string_view line, std::span<const std::string_view> known) {
    const auto is_known = [&](const std::string& field) {
        return std::ranges::count(known, as_name(field)) > 0;
    };
    for (const char separator : {',', ';', '\t'}) {
        const std::vector<std::string> names = fields_of(line, separator);
        // NumPy writes its header as a comment, but a comment of one known word is no header.
        if (std::ranges::count_if(names, is_known) < (line.starts_with('#') ? 2 : 1)) continue;
        separator_ = separator;
        fields_ = names.size();
        for (std::size_t field = 0; field < names.size(); ++field) {
            const auto name = std::ranges::find(known, as_name(names[field]));
            if (name == known.end()) {
                if (!names[field].empty())
                    others_.emplace_back(field, fmt::format("unknown column {}; {}", in_quotes(names[field]),
                                                            suggestion(as_name(names[field]), known)));
                continue;
            }
            if (has(*name)) throw InputError{header(), fmt::format("the column {} appears twice", *name)};
            columns_.push_back({*name, field});
        }
        return;
    }
}

// Only the units that the columns' names end in will do.
bool Table::gives_units(std::span<const std::string> fields) const {
    const auto has_unit = [&](const Column& column) {
        return column.name.ends_with('_' + as_name(fields[column.field]));
    };
    const auto fits = [&](const Column& column) {
        return has_unit(column) || fields[column.field].empty() || fields[column.field] == "-";
    };
    return std::ranges::any_of(columns_, has_unit) && std::ranges::all_of(columns_, fits);
}

double Table::read_number(const std::string& field, std::string_view name, const Source& source) {
    const std::optional<double> value = number_in(field);
    if (!value) {
        std::string digits = field;
        std::erase_if(digits, [](char letter) { return letter == ',' || letter == '.' || letter == ' '; });
        throw InputError{source,
                         fmt::format("{} must be a finite number, found {}{}", name,
                                     field.empty() ? "nothing" : in_quotes(field),
                                     parse_number(digits) ? "; write it with no thousands separator" : "")};
    }
    for (Mark& mark : marks_) {
        const std::size_t at = field.find(mark.letter);
        if (at == std::string::npos) continue;
        mark.used = true;
        if (!mark.doubt && may_group_thousands(field, at))
            mark.doubt.emplace(source,
                               fmt::format("{} is {}, which may hold decimals or thousands; write all "
                                           "numbers with a decimal point, and no thousands separator",
                                           name, in_quotes(field)));
    }
    return *value;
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
    if (lines_.empty() && gives_units(fields)) return;
    for (const auto& [field, complaint] : others_)
        if (!other_numbers_ && number_in(fields[field])) other_numbers_ = complaint;
    for (Column& column : columns_)
        column.values.push_back(read_number(fields[column.field], column.name, source));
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
