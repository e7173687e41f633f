#include "io/scene/pattern_table.h"

#include <sstream>

#include "core/embedded.h"
#include "io/scene/scene_parts.h"

namespace eyepoint {
namespace {

void read_pattern(const Section& section, TexturePattern& pattern) {
    static_cast<void>(section.whole_number("terms", 0));
    pattern.terms = static_cast<int>(
        section.number("terms", {TexturePattern::least_terms, TexturePattern::most_terms}, pattern.terms));
    for (const PatternKey& key : pattern_keys)
        pattern.*key.member = static_cast<float>(section.number(key.name, key.range, pattern.*key.member));
    if (section.has("drift_m_s")) pattern.drift_m_s = section.triple("drift_m_s", any_drift_m_s);
    if (section.has("color")) pattern.colour = section.triple("color", unit_range);
    pattern.label = label_in(section).value_or(pattern.label);
    pattern.vapour = section.flag("vapour", pattern.vapour);
}

Patterns with_tables_of(const Section& root, Patterns patterns) {
    Section::Keys keys{"name", "like", "terms", "drift_m_s", "color", "label", "vapour"};
    for (const PatternKey& key : pattern_keys) keys.push_back(key.name);
    std::vector<std::string> listed;
    for (const Section& section : root.sections("pattern", keys)) {
        const std::string name = lowercase(name_in(section));
        if (std::ranges::count(listed, name) > 0)
            section.fail("name", fmt::format("repeats {}, which another pattern has", in_quotes(name)));
        if (listed.size() == most_patterns)
            section.fail("name", fmt::format("makes over {} patterns", most_patterns));
        listed.push_back(name);
        const auto known = std::ranges::find(patterns.all, name, &TexturePattern::name);
        TexturePattern pattern = section.has("like") ? patterns[pattern_in(section, "like", patterns)]
                                 : known != patterns.all.end() ? *known
                                                               : TexturePattern{};
        pattern.name = name;
        read_pattern(section, pattern);
        (known != patterns.all.end() ? *known : patterns.all.emplace_back()) = std::move(pattern);
    }
    return patterns;
}

}  // namespace

const Patterns& built_in_patterns() {
    static const Patterns patterns = [] {
        constexpr const char* path = "assets/patterns.toml";
        const toml::table table = parse_toml(embedded_text(path).value_or(""), path);
        return with_tables_of(versioned_root(table, path, "the patterns", {"format", "pattern"}),
                              Patterns{std::vector<TexturePattern>{}});
    }();
    return patterns;
}

Patterns read_patterns(const Section& root) { return with_tables_of(root, built_in_patterns()); }

PatternId pattern_in(const Section& section, std::string_view key, const Patterns& patterns) {
    std::vector<std::string_view> names(patterns.all.size());
    std::ranges::transform(patterns.all, names.begin(),
                           [](const TexturePattern& pattern) { return std::string_view{pattern.name}; });
    return static_cast<PatternId>(section.choice(key, names));
}

std::string pattern_text(const TexturePattern& pattern) {
    std::ostringstream name;
    name << toml::value{pattern.name};
    std::string text = fmt::format("[[pattern]]\nname = {}\nterms = {}\n", name.str(), pattern.terms);
    for (const PatternKey& key : pattern_keys)
        text += fmt::format("{} = {}\n", key.name, pattern.*key.member);
    for (const auto& [key, value] : {std::pair{"drift_m_s", pattern.drift_m_s}, {"color", pattern.colour}})
        text += fmt::format("{} = [{}, {}, {}]\n", key, value.x, value.y, value.z);
    return text + fmt::format("label = \"{}\"\nvapour = {}\n",
                              label_names.at(static_cast<std::size_t>(pattern.label) - 1), pattern.vapour);
}

}  // namespace eyepoint
