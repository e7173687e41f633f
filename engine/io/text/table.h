// Tables of numbers from text files, as people really save them: commas, semicolons, tabs or spaces; decimal
// commas; quotes; any letter case; blank rows; a title above the header, and units in it or under it.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "core/error.h"
#include "io/text/column_names.h"
#include "io/text/table_text.h"

namespace eyepoint {

class Table {
public:
    // The names of a file's columns in order, for a file that has no header and just so many.
    using Layout = std::span<const std::string_view>;

    // The header is the row above the numbers that holds the most of the `known` names, whose text must
    // outlive the table. Throws InputError.
    Table(const std::filesystem::path& path, std::span<const std::string_view> known,
          std::span<const Layout> layouts = {});
    // The same, of a text that has been read.
    Table(std::string_view text, std::string file, std::span<const std::string_view> known,
          std::span<const Layout> layouts);

    // Throws InputError if one of the other columns holds a number, and so is no mere remark.
    void refuse_other_numbers() const;
    // Names the columns that hold numbers and have not been asked for.
    void warn_of_unused_columns() const;

    [[nodiscard]] std::size_t rows() const { return lines_.size(); }
    [[nodiscard]] bool has(std::string_view name) const { return find(name) != nullptr; }
    // Nothing for a column that is left out.
    [[nodiscard]] std::optional<Naming> naming(std::string_view name) const;
    // As the file has it.
    [[nodiscard]] std::string heading(std::string_view name) const;
    [[nodiscard]] bool has_header() const { return has_header_; }

    // In the unit that the name ends in. Each throws InputError if the cell holds no number from `least` to
    // `most`. A column that is left out reads as 0.
    [[nodiscard]] double number(std::size_t row, std::string_view name, double least, double most) const;
    // Nothing for a blank cell, or a column that is left out.
    [[nodiscard]] std::optional<double> optional_number(std::size_t row, std::string_view name, double least,
                                                        double most) const;
    // A blank cell is 0. Its writer may have meant the value above it, so there is a warning if that is not
    // 0.
    [[nodiscard]] double number_or_zero(std::size_t row, std::string_view name, double least,
                                        double most) const;

    [[nodiscard]] Source header() const { return {path_, header_line_}; }
    [[nodiscard]] Source source(std::size_t row) const { return {path_, lines_[row]}; }

private:
    struct Column {
        std::string heading;
        std::optional<ColumnMeaning> meaning;
        bool has_numbers = false;
        bool counts_rows = true;                   // from 0 or 1, as an index does
        std::vector<double> values;                // if it has a meaning; NaN for what is no number
        std::map<std::size_t, std::string> words;  // the text of those, by row, unless it is empty
        mutable bool used = false;
        mutable bool warned_of_blank = false;
    };

    [[nodiscard]] const Column* find(std::string_view name) const;
    void name_columns(const std::vector<std::string>& headings, const ColumnNames& names);
    [[nodiscard]] bool take_units(std::span<const std::string> fields);
    void read_row(std::string_view line, std::size_t line_number);

    std::string path_;
    std::vector<std::string_view> known_;
    char separator_ = ',';
    bool has_header_ = true;
    std::size_t header_line_ = 0;
    std::vector<Column> columns_;
    std::vector<std::size_t> meant_;  // those of the columns that have a meaning
    DecimalMarks marks_;
    std::vector<std::size_t> lines_;
};

}  // namespace eyepoint
