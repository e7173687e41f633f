// The rows, fields and numbers of a table's text.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "core/error.h"

namespace eyepoint {

// In the order that they are tried. A space stands for any run of spaces and tabs.
inline constexpr std::array field_separators{',', ';', '\t', '|', ' '};

// Takes the next row off the text. A quoted field may hold line breaks, if its quote is closed.
[[nodiscard]] std::string_view next_row(std::string_view& text);
// Without quotes, padding, or empty fields at the end.
[[nodiscard]] std::vector<std::string> fields_of(std::string_view row, char separator);
// With a decimal point or comma.
[[nodiscard]] std::optional<double> number_in_field(std::string field);

// A point and a comma can each mark decimals or thousands. This judges which, from all of a file's numbers.
class DecimalMarks {
public:
    // `name` says what the number is of.
    void see(std::string_view number, std::string_view name, const std::string& file, std::size_t line);
    // Either is taken for a decimal mark. Throws InputError if the file suggests otherwise, and warns if
    // nothing in it settles the matter.
    void judge(char separator) const;

private:
    struct Doubt {
        Source source;
        std::string cause;
    };
    struct Mark {
        char letter;
        bool used = false;
        bool proven = false;         // by a number in which it cannot mark thousands
        std::optional<Doubt> doubt;  // about the first in which it can
    };

    std::array<Mark, 2> marks_{{{'.'}, {','}}};
    bool whole_numbers_ = false;
};

}  // namespace eyepoint
