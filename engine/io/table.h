// Tables of numbers from CSV files, as spreadsheets really save them: commas, semicolons or tabs; decimal
// commas; quotes; any letter case; blank rows; a title above the header.
#pragma once

#include <filesystem>
#include <optional>
#include <span>
#include <vector>

#include "core/error.h"

namespace eyepoint {

class Table {
public:
    // What becomes of a column of numbers whose name is not known. A column of remarks is always passed over.
    enum class Others { refused, ignored };

    // The header is the first row that holds one of the `known` names. Throws InputError.
    Table(const std::filesystem::path& path, std::span<const std::string_view> known, Others others);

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

    void read_header(std::string_view line, std::span<const std::string_view> known, Others others);
    void read_row(std::string_view line, std::size_t line_number);

    std::string path_;
    char separator_ = ',';
    std::size_t header_line_ = 0;
    std::size_t fields_ = 0;
    std::vector<Column> columns_;
    std::vector<std::pair<std::size_t, std::string>>
        strangers_;  // fields, and what to say if they hold a number
    std::vector<std::size_t> lines_;
};

}  // namespace eyepoint
