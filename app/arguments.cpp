#include "app/arguments.h"

#include <set>

#include "core/text.h"

namespace eyepoint {
namespace {

void require_distinct(std::span<const std::optional<std::string>> paths) {
    std::set<std::filesystem::path> seen;
    for (const std::optional<std::string>& path : paths) {
        std::error_code ignored;
        if (!path || path->empty() || std::filesystem::is_other(*path, ignored)) continue;
        if (!seen.insert(std::filesystem::weakly_canonical(std::filesystem::absolute(*path), ignored))
                 .second &&
            !ignored)
            throw InputError{{*path}, "this file is named twice, so one use would overwrite the other"};
    }
}

}  // namespace

Scene SceneArgument::load(std::vector<std::optional<std::string>> files) const {
    const auto apply_to = [&](Settings& settings) {
        for (const std::string& assignment : assignments) {
            const std::vector<std::string_view> parts = split(assignment, '=');
            if (parts.size() != 2)
                throw InputError{{"--set"},
                                 fmt::format("expected NAME=VALUE, found {}", in_quotes(assignment))};
            settings.assign(parts[0], parts[1], {"--set"});
        }
    };
    Settings trial;
    apply_to(trial);  // so that a slip is reported before a large scene is read
    Scene scene = load_scene(name);
    apply_to(scene.settings);
    if (name.find('.') != std::string::npos || scene.elevation) files.emplace_back(name);
    if (scene.elevation && scene.elevation->path != name) files.emplace_back(scene.elevation->path);
    require_distinct(files);
    if (scene.elevation) warn_of_voids(*scene.elevation);
    return scene;
}

void warn_of_voids(const ElevationFacts& file) {
    if (file.void_share > 0.0)
        fmt::print(stderr,
                   "eyepoint: warning: {}: {:.3g}% of its posts are void, and were filled from around them\n",
                   file.path, 100.0 * file.void_share);
}

ivec2 parse_size(std::string_view text) {
    constexpr double largest_px = 8192.0;
    const std::string lower = lowercase(text);
    const std::vector<std::string_view> parts = split(lower, 'x');
    const dvec2 size{parse_number(parts.front()).value_or(0.0), parse_number(parts.back()).value_or(0.0)};
    if (parts.size() != 2 || size != glm::clamp(glm::floor(size), 1.0, largest_px))
        throw InputError{{"--size"},
                         fmt::format("expected WxH, each a whole number from 1 to {}, found {}", largest_px,
                                     in_quotes(text))};
    return size;
}

double parse_within(const std::string& option, std::string_view text, double least, double most) {
    const std::optional<double> value = parse_number(text);
    if (!value || *value < least || *value > most)
        throw InputError{
            {option}, fmt::format("expected a number from {} to {}, found {}", least, most, in_quotes(text))};
    return *value;
}

int parse_count(const std::string& option, std::string_view text, int least, int most) {
    const double count = parse_within(option, text, least, most);
    if (count != std::floor(count))
        throw InputError{{option}, fmt::format("expected a whole number, found {}", in_quotes(text))};
    return static_cast<int>(count);
}

dvec3 parse_triple(const std::string& option, std::string_view text, double largest) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 3)
        throw InputError{
            {option}, fmt::format("expected three numbers with commas between, found {}", in_quotes(text))};
    const auto part = [&](std::size_t i) { return parse_within(option, parts[i], -largest, largest); };
    return {part(0), part(1), part(2)};
}

}  // namespace eyepoint
