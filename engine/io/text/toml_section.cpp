#include "io/text/toml_section.h"

#include <fmt/format.h>

#include <chrono>

#include "core/text.h"
#include "io/text/input_record.h"
#include "scene/sky/calendar.h"

namespace eyepoint {
namespace {

constexpr std::ptrdiff_t most_dots_in_key = 64;

std::string shown(const toml::node& node) {
    return node.is_string() ? in_quotes(text_of(node)) + ", which is in quotes" : text_of(node);
}

// Text that was copied from a page may hold these, which look like the plain ones in a message.
std::string_view typesetting_in(std::string_view line) {
    for (const auto& [letter, remark] : {std::pair{"\u00a0", "; it holds a no-break space"},
                                         {"\u2212", "; it holds a typeset minus"},
                                         {"\u2018", "; it holds a curly quote"},
                                         {"\u201c", "; it holds a curly quote"}})
        if (line.find(letter) != std::string_view::npos) return remark;
    return "";
}

// The parser limits the nesting of values, but would follow a dotted key until the stack ran out.
void refuse_deep_keys(std::span<const std::string_view> lines, const std::string& file) {
    for (std::size_t line = 0; line < lines.size(); ++line) {
        if (trimmed(lines[line]).starts_with('#')) continue;
        std::ptrdiff_t dots = 0;
        for (char last = 0; const char letter : lines[line]) {
            dots = letter == ',' || letter == '=' ? 0 : dots + (letter == '.' && last != '.' ? 1 : 0);
            last = letter;
            if (dots > most_dots_in_key)
                throw InputError{{file, line + 1},
                                 fmt::format("a key is nested over {} deep", most_dots_in_key)};
        }
    }
}

std::optional<double> days_in(const toml::node& node) {
    toml::date_time when{};
    if (node.is_date()) when.date = node.as_date()->get();
    if (node.is_date_time()) when = node.as_date_time()->get();
    if (when.date.year < 1900 || when.date.year > 2100) return std::nullopt;
    const std::chrono::year_month_day date =
        std::chrono::year{when.date.year} / when.date.month / when.date.day;
    const int minutes =
        60 * when.time.hour + when.time.minute -
        (node.is_date_time() ? node.as_date_time()->get().offset.value_or(toml::time_offset{}).minutes : 0);
    return days_after_2000_of(date) + (minutes + when.time.second / 60.0) / 1440.0;
}

}  // namespace

std::string text_of(const toml::node& node) {
    if (node.is_string()) return node.as_string()->get();
    if (node.is_boolean()) return node.as_boolean()->get() ? "true" : "false";
    if (node.is_integer()) return std::to_string(node.as_integer()->get());
    if (node.is_floating_point()) return fmt::format("{}", node.as_floating_point()->get());
    return node.is_array()   ? fmt::format("a list of {}", node.as_array()->size())
           : node.is_table() ? "a table"
                             : "a date or time";
}

toml::table parse_toml(std::string_view text, const std::string& file) {
    const std::vector<std::string_view> lines = split(text, '\n');
    refuse_deep_keys(lines, file);
    try {
        return toml::parse(text);
    } catch (const toml::parse_error& error) {
        const toml::source_position at = error.source().begin;
        const std::string_view line = lines[std::clamp<std::size_t>(at.line, 1, lines.size()) - 1];
        const bool comma = at.column >= 1 && at.column <= line.size() && line[at.column - 1] == ',';
        throw InputError{
            {file, at.line},
            fmt::format("{} in {}{}",
                        comma ? "unexpected comma; write decimals with a point" : error.description(),
                        in_quotes(trimmed(line)), typesetting_in(line))};
    }
}

Section::Section(const toml::table& table, std::string file, std::string title, const Keys& keys,
                 std::string prefix)
    : table_{&table}, file_{std::move(file)}, title_{std::move(title)}, prefix_{std::move(prefix)} {
    for (const auto& [key, value] : table) {
        const std::string name = lowercase(key.str());
        if (std::ranges::find(keys, name) == keys.end())
            throw InputError{source_of(value), fmt::format("unknown key {} in {}; {}", in_quotes(key.str()),
                                                           title_, suggestion(name, keys))};
        if (find(name) != &value)
            throw InputError{source_of(value),
                             fmt::format("{} appears twice in {}, in different letter case", name, title_)};
    }
}

const toml::node* Section::find(std::string_view key) const {
    for (const auto& [name, value] : *table_)
        if (name.length() == key.size() && lowercase(name.str()) == key) return &value;
    return nullptr;
}

Source Section::source_at(std::string_view key) const {
    const toml::node* node = find(lowercase(key));
    return source_of(node != nullptr ? *node : *table_);
}

void Section::fail(std::string_view key, const std::string& cause) const {
    throw InputError{source_at(key), fmt::format("{} in {} {}", key, title_, cause)};
}

void Section::warn(std::string_view key, const std::string& cause) const {
    note_warning(source_of(require(key)), fmt::format("{} in {} {}", key, title_, cause));
}

const toml::node& Section::require(std::string_view key) const {
    if (!has(key)) fail(key, "is missing");
    return *find(key);
}

double Section::number_in(const toml::node& node, std::string_view key, Range range) const {
    const double value = node.is_integer() ? static_cast<double>(node.as_integer()->get())
                                           : node.value_exact<double>().value_or(std::nan(""));
    if (!(value >= range.least && value <= range.most))
        throw InputError{source_of(node), fmt::format("{} in {} must be a number from {} to {}, found {}",
                                                      key, title_, range.least, range.most, shown(node))};
    return value;
}

std::vector<double> Section::numbers_in(const toml::node& node, std::string_view key, std::size_t count,
                                        Range range) const {
    if (!node.is_array() || node.as_array()->size() != count)
        throw InputError{source_of(node), fmt::format("{} in {} needs a list of {} numbers here, found {}",
                                                      key, title_, count, shown(node))};
    std::vector<double> values;
    for (const toml::node& element : *node.as_array()) values.push_back(number_in(element, key, range));
    return values;
}

double Section::number(std::string_view key, Range range, std::optional<double> fallback) const {
    return fallback && !has(key) ? *fallback : number_in(require(key), key, range);
}

std::int64_t Section::whole_number(std::string_view key, std::optional<std::int64_t> fallback) const {
    if (fallback && !has(key)) return *fallback;
    const toml::node& node = require(key);
    const std::optional<std::int64_t> value = node.is_number() ? node.value<std::int64_t>() : std::nullopt;
    if (!value) fail(key, "must be a whole number, found " + shown(node));
    return *value;
}

std::string Section::text(std::string_view key) const {
    const toml::node& node = require(key);
    if (!node.is_string()) fail(key, "must be text in quotes, found " + shown(node));
    return text_of(node);
}

std::vector<std::string> Section::texts(std::string_view key) const {
    if (!has(key)) return {};
    if (require(key).is_string()) return {text(key)};
    const toml::array* list = require(key).as_array();
    if (list == nullptr || (!list->empty() && !list->is_homogeneous<std::string>()))
        fail(key, "must be a list of names, each in quotes");
    std::vector<std::string> texts;
    for (const toml::node& entry : *list) texts.push_back(text_of(entry));
    return texts;
}

dvec3 Section::triple(std::string_view key, Range range) const {
    const std::vector<double> values = numbers_in(require(key), key, 3, range);
    return {values[0], values[1], values[2]};
}

dvec2 Section::pair(std::string_view key, Range range, std::optional<dvec2> fallback) const {
    if (fallback && !has(key)) return *fallback;

    const std::vector<double> values = numbers_in(require(key), key, 2, range);
    return {values[0], values[1]};
}

std::vector<double> Section::numbers(std::string_view key, std::size_t least, Range range) const {
    return numbers_in(require(key), key, std::max(count(key), least), range);
}

Section Section::named() const {
    Section section = *this;
    if (has("name")) section.title_ = fmt::format("{} {}", title_, in_quotes(text("name")));
    return section;
}

std::filesystem::path Section::path(std::string_view key) const {
    return std::filesystem::path{file_}.parent_path() / text(key);
}

std::vector<std::string> Section::paths(std::string_view key) const {
    if (require(key).is_string()) return {path(key)};
    const toml::array* list = require(key).as_array();
    if (list == nullptr || !list->is_homogeneous<std::string>())
        fail(key, "must be a list of files, each in quotes");
    std::vector<std::string> paths;
    for (const toml::node& name : *list)
        paths.push_back(std::filesystem::path{file_}.parent_path() / name.as_string()->get());
    return paths;
}

std::optional<double> parse_days_after_2000(std::string_view text) {
    toml::table unquoted;
    try {
        // TOML's own times must have their seconds.
        const bool to_the_minute = text.size() >= 16 && text[13] == ':' && text.substr(16, 1) != ":";
        unquoted =
            toml::parse(to_the_minute ? fmt::format("date = {}:00{}", text.substr(0, 16), text.substr(16))
                                      : fmt::format("date = {}", text));
    } catch (const toml::parse_error&) {
        return std::nullopt;
    }
    return days_in(*unquoted.get("date"));
}

double Section::days_after_2000(std::string_view key) const {
    const std::optional<double> days =
        require(key).is_string() ? parse_days_after_2000(text(key)) : days_in(require(key));
    if (!days) fail(key, fmt::format("{}; found {}", date_rule, shown(require(key))));
    return *days;
}

bool Section::flag(std::string_view key, bool fallback) const {
    if (has(key) && !find(key)->is_boolean()) fail(key, "must be true or false, found " + shown(*find(key)));
    return has(key) ? find(key)->value_or(fallback) : fallback;
}

std::size_t Section::count(std::string_view key) const {
    if (!has(key)) return 0;
    return find(key)->is_array() ? find(key)->as_array()->size() : find(key)->is_table() ? 1 : 0;
}

void Section::allow_at_most(std::string_view key, std::size_t most) const {
    if (count(key) > most)
        fail(key, fmt::format("may be given at most {} times, found {}", most, count(key)));
}

std::vector<std::vector<double>> Section::rows(std::string_view key, std::size_t width, Range range) const {
    std::vector<std::vector<double>> rows;
    if (!has(key)) return rows;
    if (!find(key)->is_array()) fail(key, "must be a list of lists, found " + shown(*find(key)));
    for (const toml::node& row : *find(key)->as_array()) rows.push_back(numbers_in(row, key, width, range));
    return rows;
}

std::size_t Section::choice(std::string_view key, std::span<const std::string_view> words) const {
    const std::string word = text(key);
    const auto found = std::ranges::find(words, lowercase(trimmed(word)));
    if (found == words.end())
        fail(key, fmt::format("cannot be {}; {}", in_quotes(word), suggestion(word, words)));
    return static_cast<std::size_t>(found - words.begin());
}

const toml::table* Section::table_at(std::string_view key) const {
    if (has(key) && !find(key)->is_table()) fail(key, fmt::format("must be a table, written [{}]", key));
    return has(key) ? find(key)->as_table() : nullptr;
}

std::optional<Section> Section::section(std::string_view key, const Keys& keys) const {
    const toml::table* table = table_at(key);
    if (table == nullptr) return std::nullopt;
    return Section{*table, file_, fmt::format("[{}]", key), keys};
}

std::vector<Section> Section::sections(std::string_view key, const Keys& keys) const {
    std::vector<Section> sections;
    if (!has(key)) return sections;
    if (const toml::table* one = find(key)->as_table(); one != nullptr && one->is_inline())
        return {Section{*one, file_, fmt::format("[[{}{}]]", prefix_, key), keys,
                        fmt::format("{}{}.", prefix_, key)}};
    const toml::array* tables = find(key)->as_array();
    if (tables == nullptr || !(tables->empty() || tables->is_array_of_tables()))
        fail(key, fmt::format("must be a list of tables, each written [[{}{}]]", prefix_, key));
    for (const toml::node& table : *tables)
        sections.emplace_back(*table.as_table(), file_, fmt::format("[[{}{}]]", prefix_, key), keys,
                              fmt::format("{}{}.", prefix_, key));
    return sections;
}

std::vector<Section> Section::section_or_sections(std::string_view key, const Keys& keys) const {
    if (has(key) && find(key)->is_array()) return sections(key, keys);
    const std::optional<Section> one = section(key, keys);
    return one ? std::vector{*one} : std::vector<Section>{};
}

std::vector<Section::Entry> Section::entries(std::string_view key) const {
    std::vector<Entry> entries;
    if (const toml::table* table = table_at(key))
        for (const auto& [name, value] : *table)
            entries.push_back({std::string{name.str()}, text_of(value), source_of(value)});
    return entries;
}

Section versioned_root(const toml::table& table, const std::string& file, std::string title,
                       const Section::Keys& keys) {
    constexpr std::int64_t newest_format = 1;
    // A newer file's keys may be unknown here, so its format is looked at before they are.
    if (const auto format = table["format"]; format.value_or(std::int64_t{0}) > newest_format)
        throw InputError{{file, format.node()->source().begin.line},
                         fmt::format("format {} needs a newer Eyepoint; this one reads format {}",
                                     format.value_or(std::int64_t{0}), newest_format)};
    Section root{table, file, std::move(title), keys};
    if (root.whole_number("format", 0) != newest_format)
        root.fail("format", "must be given first, as format = 1");
    return root;
}

}  // namespace eyepoint
