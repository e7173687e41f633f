#include "io/preferences_file.h"

#include <fmt/format.h>

#include <sstream>

#include "core/text.h"
#include "io/output_file.h"
#include "io/parameter_table.h"
#include "io/text_file.h"

namespace eyepoint {
namespace {

std::vector<std::string_view> axis_names() {
    std::vector<std::string_view> names(control_axes.size());
    std::ranges::transform(control_axes, names.begin(), &ControlAxis::name);
    return names;
}

Binding read_binding(const Section& section) {
    return {section.text("device"), static_cast<std::size_t>(section.number("index", {0.0, 1000.0})),
            section.flag("inverted", false), section.number("dead_zone", {0.0, 0.9}, Binding{}.dead_zone),
            section.number("curve", {0.0, 1.0}, 0.0)};
}

Preferences read_preferences(const std::filesystem::path& path) {
    const toml::table table = parse_toml(read_text_file(path, largest_parameter_bytes), path);
    if (table.empty()) return {};  // emptying the file is a way to start afresh
    const Section root =
        versioned_root(table, path, "the settings", {"format", "features", "axis", "button"});
    Preferences preferences;
    Settings settings;
    for (const Section::Entry& entry : root.entries("features")) {
        const FeatureKey key = settings.assign(entry.key, entry.value, entry.source);
        preferences.features[key.row()] = settings.value(key);
    }
    for (const Section& axis :
         root.sections("axis", {"control", "device", "index", "inverted", "dead_zone", "curve"}))
        preferences.bindings.axes.at(axis.choice("control", axis_names())) = read_binding(axis);
    for (const Section& button : root.sections("button", {"action", "device", "index"}))
        preferences.bindings.buttons.at(button.choice("action", button_action_names)) = read_binding(button);
    return preferences;
}

}  // namespace

std::filesystem::path preferences_path() {
    for (const auto& [variable, under] :
         {std::pair{"XDG_CONFIG_HOME", "eyepoint"}, {"HOME", ".config/eyepoint"}})
        if (const char* folder = std::getenv(variable); folder != nullptr && folder[0] == '/')
            return std::filesystem::path{folder} / under / "settings.toml";
    return {};
}

LoadedPreferences load_preferences(const std::filesystem::path& path) {
    std::error_code error;
    if (!std::filesystem::exists(path, error)) return {.may_save = !path.empty()};
    try {
        return {read_preferences(path)};
    } catch (const InputError& fault) {
        std::string aside;
        for (int number = 1; aside.empty() || std::filesystem::exists(aside, error); ++number)
            aside = fmt::format("{}.broken-{}", path.string(), number);
        std::filesystem::rename(path, aside, error);
        return {{},
                fmt::format("{}. {}", fault.what(),
                            error ? "Settings will not be saved" : "It was moved to " + aside),
                !error};
    }
}

void save_preferences(const Preferences& preferences, const std::filesystem::path& path) {
    toml::table features;
    for (const auto& [row, value] : preferences.features) {
        const Feature& feature = feature_table.at(row);
        if (feature.choices.empty())
            features.insert(feature.name, value);
        else
            features.insert(feature.name, feature.text_of(value));
    }
    toml::array axes;
    for (std::size_t i = 0; const Binding& axis : preferences.bindings.axes)
        if (const std::string_view name = control_axes.at(i++).name; !axis.device.empty())
            axes.push_back(toml::table{{"control", name},
                                       {"device", axis.device},
                                       {"index", static_cast<int>(axis.index)},
                                       {"inverted", axis.inverted},
                                       {"dead_zone", axis.dead_zone},
                                       {"curve", axis.curve}});
    toml::array buttons;
    for (std::size_t i = 0; const Binding& button : preferences.bindings.buttons)
        if (const std::string_view name = button_action_names.at(i++); !button.device.empty())
            buttons.push_back(toml::table{
                {"action", name}, {"device", button.device}, {"index", static_cast<int>(button.index)}});
    std::ostringstream text;
    text << toml::table{{"format", 1}, {"features", features}, {"axis", axes}, {"button", buttons}} << '\n';

    std::filesystem::create_directories(path.parent_path());
    OutputFile file{path};
    file.write(text.str());
    file.commit();
}

}  // namespace eyepoint
