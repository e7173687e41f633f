#include "io/text/table.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "core/text.h"
#include "io/text/input_record.h"
#include "io/text/measures.h"
#include "io/text/table_header.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

// What people and their programs write for a cell that has no value.
bool stands_for_blank(std::string_view word) {
    constexpr std::array<std::string_view, 9> words{"-",   "--",   "na",   "n/a",   "#n/a",
                                                    "nan", "null", "none", "\u2013"};
    return std::ranges::count(words, lowercase(word)) > 0;
}

// As a spreadsheet or a report puts under its rows.
bool labels_a_summary(std::string_view field) {
    constexpr std::array<std::string_view, 7> labels{"total", "totals",  "grand_total", "subtotal",
                                                     "sum",   "average", "mean"};
    return std::ranges::count(labels, plain_name(field)) > 0;
}

}  // namespace

Table::Table(const std::filesystem::path& path, std::span<const std::string_view> known,
             std::span<const Layout> layouts)
    : Table{read_text_file(path), path, known, layouts} {}

Table::Table(std::string_view text, std::string file, std::span<const std::string_view> known,
             std::span<const Layout> layouts)
    : path_{std::move(file)}, known_{known.begin(), known.end()} {
    const ColumnNames names{known};
    std::optional<TableHeader> found = find_header(text, names, layouts);
    if (!found)
        throw InputError{{path_},
                         fmt::format("found no header row; the columns are {}", fmt::join(known, ", "))};
    separator_ = found->separator;
    header_line_ = found->line;
    has_header_ = found->first_line > found->line;
    name_columns(found->headings, names);
    for (std::size_t line_number = found->first_line; !found->body.empty();) {
        const std::string_view line = next_row(found->body);
        read_row(line, line_number);
        line_number += 1 + static_cast<std::size_t>(std::ranges::count(line, '\n'));
    }
    marks_.judge(separator_);
}

// Of two headings for one column, the surer has it, and the other is passed over.
void Table::name_columns(const std::vector<std::string>& headings, const ColumnNames& names) {
    std::map<std::string_view, Naming> surest;
    for (const std::string& heading : headings)
        if (const auto& meaning = columns_.emplace_back(Column{heading, names.meaning_of(heading)}).meaning) {
            Naming& naming = surest.try_emplace(meaning->name, meaning->naming).first->second;
            naming = std::min(naming, meaning->naming);
        }
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        std::optional<ColumnMeaning>& meaning = columns_[i].meaning;
        if (meaning && meaning->naming != surest[meaning->name]) meaning.reset();
        if (!meaning) continue;
        if (has(meaning->name))
            throw InputError{header(),
                             fmt::format("the column {} appears twice, as {} and {}", meaning->name,
                                         in_quotes(heading(meaning->name)), in_quotes(headings[i]))};
        meant_.push_back(i);
    }
}

// A unit under a heading that has its own must be the same.
bool Table::take_units(std::span<const std::string> fields) {
    std::vector<std::pair<ColumnMeaning*, double>> given;
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        std::optional<ColumnMeaning>& meaning = columns_[i].meaning;
        const std::string unit = plain_name(fields[i]);
        if (!meaning || unit.empty()) continue;
        const std::optional<double> factor =
            meaning->name.ends_with('_' + unit) ? 1.0 : unit_factor(meaning->name, unit);
        if (!factor || (meaning->naming != Naming::without_unit && factor != meaning->factor)) return false;
        given.emplace_back(&*meaning, *factor);
    }
    for (const auto& [meaning, factor] : given)
        *meaning = {meaning->name, std::min(meaning->naming, Naming::with_unit), factor};
    return !given.empty();
}

void Table::read_row(std::string_view line, std::size_t line_number) {
    std::vector<std::string> fields = fields_of(line, separator_);
    // With no space after it, # may begin a name or a spreadsheet's error, such as #N/A.
    if (fields.empty() || fields[0] == "#" || fields[0].starts_with("# ")) return;
    if (fields[0].starts_with("```")) return;  // it was copied from a page
    if (!lines_.empty() && std::isalpha(static_cast<unsigned char>(fields[0][0])) != 0 &&
        labels_a_summary(fields[0]))
        return note_warning(
            {path_, line_number},
            fmt::format("the row {} is taken for a summary, and is not used", in_quotes(fields[0])));
    // Files that have been joined repeat their header.
    if (std::ranges::equal(fields, columns_, {}, {}, &Column::heading)) return;
    if (fields.size() > columns_.size() || (separator_ == ' ' && fields.size() < columns_.size()))
        throw InputError{
            {path_, line_number},
            fmt::format("the row has {} fields and the {} {}; {}", fields.size(),
                        has_header_ ? "header" : "first", columns_.size(),
                        separator_ == ',' ? "with decimal commas, separate the fields with semicolons"
                        : separator_ == ' '
                            ? "with spaces between fields, write - for a blank, and quote a name of two words"
                            : "give each column a heading")};
    const std::size_t given = fields.size();
    if (lines_.empty()) fields.resize(columns_.size());
    if (lines_.empty() && take_units(fields)) return;
    for (std::size_t i = 0; i < given; ++i) {
        Column& column = columns_[i];
        if (!column.meaning && column.has_numbers && !column.counts_rows) continue;
        const std::optional<double> value = number_in_field(fields[i]);
        column.has_numbers = column.has_numbers || value;
        const double past_row = value.value_or(-1.0) - static_cast<double>(rows());
        column.counts_rows = column.counts_rows && (past_row == 0.0 || past_row == 1.0);
        if (!column.meaning) continue;
        column.values.resize(rows(), std::nan(""));
        column.values.push_back(value.value_or(std::nan("")));
        if (value)
            marks_.see(fields[i], column.meaning->name, path_, line_number);
        else if (!fields[i].empty())
            column.words.emplace(rows(), std::move(fields[i]));
    }
    lines_.push_back(line_number);
}

const Table::Column* Table::find(std::string_view name) const {
    for (const std::size_t i : meant_)
        if (const std::optional<ColumnMeaning>& meaning = columns_[i].meaning;
            meaning && meaning->name == name)
            return &columns_[i];
    return nullptr;
}

std::optional<Naming> Table::naming(std::string_view name) const {
    const Column* column = find(name);
    return column != nullptr ? std::optional{column->meaning.value().naming} : std::nullopt;
}

std::string Table::heading(std::string_view name) const {
    const Column* column = find(name);
    return column != nullptr ? column->heading : std::string{name};
}

void Table::refuse_other_numbers() const {
    for (const Column& column : columns_)
        if (!column.meaning && column.has_numbers && !column.heading.empty())
            throw InputError{header(), fmt::format("unknown column {}; {}", in_quotes(column.heading),
                                                   suggestion(plain_name(column.heading), known_))};
}

void Table::warn_of_unused_columns() const {
    constexpr std::size_t most_named = 30;
    std::vector<std::string> names;
    for (std::size_t number = 0; const Column& column : columns_) {
        ++number;
        if (column.used || !column.has_numbers || (column.heading.empty() && column.counts_rows)) continue;
        names.push_back(column.heading.empty() ? fmt::format("column {}", number)
                                               : in_quotes(column.heading));
    }
    if (names.empty()) return;
    const std::size_t named = std::min(names.size(), most_named);
    note_warning(
        header(),
        fmt::format("the numbers in {}{} are not used", fmt::join(std::span{names}.first(named), ", "),
                    named < names.size() ? fmt::format(" and {} more", names.size() - named) : ""));
}

std::optional<double> Table::optional_number(std::size_t row, std::string_view name, double least,
                                             double most) const {
    const Column* column = find(name);
    if (column == nullptr) return std::nullopt;
    column->used = true;
    const auto word = column->words.find(row);
    const bool blank = word != column->words.end()
                           ? stands_for_blank(word->second)
                           : row >= column->values.size() || std::isnan(column->values[row]);
    return blank ? std::nullopt : std::optional{number(row, name, least, most)};
}

double Table::number_or_zero(std::size_t row, std::string_view name, double least, double most) const {
    const std::optional<double> value = optional_number(row, name, least, most);
    if (const Column* column = find(name); column != nullptr && !value && row > 0 &&
                                           !column->warned_of_blank &&
                                           optional_number(row - 1, name, least, most).value_or(0.0) != 0.0) {
        note_warning(source(row),
                     fmt::format("{} is blank, which is read as 0, and not as the value above", name));
        column->warned_of_blank = true;
    }
    return value.value_or(0.0);
}

double Table::number(std::size_t row, std::string_view name, double least, double most) const {
    const Column* column = find(name);
    if (column == nullptr) return 0.0;
    column->used = true;
    const double factor = column->meaning.value().factor;
    const double value = row < column->values.size() ? column->values[row] * factor : std::nan("");
    if (value >= least && value <= most) return value;
    const std::string shown = naming(name) == Naming::exact ? std::string{name} : in_quotes(column->heading);
    if (!std::isnan(value))
        throw InputError{
            source(row),
            fmt::format("{} must be from {} to {}, found {}", shown, std::min(least / factor, most / factor),
                        std::max(least / factor, most / factor), column->values[row])};
    const auto word = column->words.find(row);
    std::string digits = word != column->words.end() ? word->second : "";
    const std::string found = digits.empty() ? "nothing" : in_quotes(digits);
    std::erase_if(
        digits, [](char letter) { return std::string_view{",.' "}.find(letter) != std::string_view::npos; });
    throw InputError{source(row),
                     fmt::format("{} must be a finite number, found {}{}", shown, found,
                                 parse_number(digits) ? "; write it with no thousands separator" : "")};
}

}  // namespace eyepoint
