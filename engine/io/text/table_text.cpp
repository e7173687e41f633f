#include "io/text/table_text.h"

#include <algorithm>

#include "core/text.h"
#include "io/text/input_record.h"

namespace eyepoint {
namespace {

// Text that was copied from a page may hold these in place of a minus and a space.
void make_plain(std::string& field) {
    for (const auto& [typeset, plain] : {std::pair<std::string_view, char>{"\u2212", '-'}, {"\u00a0", ' '}})
        if (field.ends_with(typeset)) field.replace(field.size() - typeset.size(), typeset.size(), 1, plain);
}

// As in "1,234" or "1.234".
bool may_group_thousands(std::string_view text, std::size_t mark) {
    const std::size_t first = text.find_first_not_of("+-");
    return mark > first && mark <= first + 3 && text[first] != '0' && text.size() == mark + 4 &&
           text.find_first_not_of("0123456789", mark + 1) == std::string_view::npos;
}

}  // namespace

std::string_view next_row(std::string_view& text) {
    std::size_t end = text.find('\n');
    if (std::ranges::count(text.substr(0, end), '"') % 2 == 1) {
        const std::size_t close = text.find('"', end);
        const std::size_t open = text.substr(0, end).rfind('"');
        const bool opens_field =
            open == 0 || std::string_view{",;\t|"}.find(text[open - 1]) != std::string_view::npos;
        if (close != std::string_view::npos && opens_field) end = text.find('\n', close);
    }
    const std::string_view row = text.substr(0, end);
    text.remove_prefix(std::min(row.size() + 1, text.size()));
    return row;
}

std::vector<std::string> fields_of(std::string_view row, char separator) {
    std::vector<std::string> fields(1);
    bool quoted = false;
    for (const char letter : row) {
        if (letter == '"')
            quoted = !quoted;
        else if (quoted || (letter != separator && (separator != ' ' || letter != '\t')))
            fields.back() += letter;
        else if (separator != ' ' || !fields.back().empty())
            fields.emplace_back();
        if (static_cast<unsigned char>(letter) > 127) make_plain(fields.back());
    }
    for (std::string& field : fields) field = std::string{trimmed(field)};
    while (!fields.empty() && fields.back().empty()) fields.pop_back();
    return fields;
}

std::optional<double> number_in_field(std::string field) {
    std::ranges::replace(field, ',', '.');
    return parse_number(field);
}

void DecimalMarks::see(std::string_view number, std::string_view name, const std::string& file,
                       std::size_t line) {
    whole_numbers_ = whole_numbers_ || number.find_first_of(".,") == std::string_view::npos;
    for (Mark& mark : marks_) {
        const std::size_t at = number.find(mark.letter);
        if (at == std::string_view::npos) continue;
        mark.used = true;
        if (!may_group_thousands(number, at))
            mark.proven = true;
        else if (!mark.doubt)
            mark.doubt = {
                {file, line},
                fmt::format("{} is {}, which may hold decimals or thousands", name, in_quotes(number))};
    }
}

void DecimalMarks::judge(char separator) const {
    for (const Mark& mark : marks_) {
        if (!mark.doubt) continue;
        const bool comma = mark.letter == ',';
        if (marks_[comma ? 0 : 1].used || (comma && separator == ','))
            throw InputError{
                mark.doubt->source,
                mark.doubt->cause + "; write all numbers with a decimal point, and no thousands separator"};
        // A spreadsheet that writes semicolons writes decimal commas, and one that writes tabs may do either.
        const bool usual = comma ? separator == ';' && !whole_numbers_
                                 : separator != ';' && (separator != '\t' || !whole_numbers_);
        if (!mark.proven && !usual)
            note_warning(mark.doubt->source,
                         mark.doubt->cause + "; it is read as decimals, so write no thousands separator");
    }
}

}  // namespace eyepoint
