// Tables of numbers from CSV files, as spreadsheets really save them: commas, semicolons or tabs; decimal
// commas; quotes; any letter case; blank rows; a title above the header, and units in it or under it.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "core/error.h"

namespace eyepoint {

class Table {
public:
    // The header is the first row that holds one of the `known` names. Other columns are passed over.
    // Throws InputError.
    Table(const std::filesystem::path& path, std::span<const std::string_view> known);

    // Throws InputError if one of the other columns holds a number, and so is no mere remark.
    void refuse_other_numbers() const;

    [[nodiscard]] std::size_t rows() const { return lines_.size(); }
    [[nodiscard]] bool has(std::string_view name) const;
    // Throws InputError if it is not from `least` to `most`. A column that is left out reads as 0.
    [[nodiscard]] double number(std::size_t row, std::string_view name, double least, double most) const;

    [[nodiscard]] Source header() const { return {path_, header_line_}; }
    [[nodiscard]] Source source(std::size_t row) const { return {path_, lines_[row]}; }

private:
    struct Column {
        std::string_view name;
        std::size_t field;
        std::vector<double> values;
    };

    // A point or a comma, as the table's numbers use it.
    struct Mark {
        char letter;
        bool used = false;
        std::optional<InputError> doubt;  // about the first that may part thousands
    };

    void read_header(std::string_view line, std::span<const std::string_view> known);
    [[nodiscard]] bool gives_units(std::span<const std::string> fields) const;
    [[nodiscard]] double read_number(const std::string& field, std::string_view name, const Source& source);
    void read_row(std::string_view line, std::size_t line_number);

    std::string path_;
    char separator_ = ',';
    std::size_t header_line_ = 0;
    std::size_t fields_ = 0;
    std::vector<Column> columns_;
    std::vector<std::pair<std::size_t, std::string>> others_;  // fields, and what to say of a number there
    std::optional<std::string> other_numbers_;
    std::array<Mark, 2> marks_{{{'.'}, {','}}};
    std::vector<std::size_t> lines_;
};

}  // namespace eyepoint
