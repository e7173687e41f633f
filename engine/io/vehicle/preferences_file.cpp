#include "io/vehicle/preferences_file.h"

#include <fmt/format.h>

#include <sstream>

#include "core/text.h"
#include "io/vehicle/kept_file.h"

namespace eyepoint {
namespace {

std::vector<std::string_view> axis_names() {
    std::vector<std::string_view> names(control_axes.size());
    std::ranges::transform(control_axes, names.begin(), &ControlAxis::name);
    return names;
}

Action read_action(const Section& section) {
    std::vector<std::string_view> names(action_table.size());
    std::ranges::transform(action_table, names.begin(), &ActionInfo::name);
    return Action{section.choice("action", names)};
}

Binding read_binding(const Section& section) {
    return {section.text("device"), static_cast<std::size_t>(section.number("index", {0.0, 1000.0})),
            section.flag("inverted", false), section.number("dead_zone", {0.0, 0.9}, Binding{}.dead_zone),
            section.number("curve", {0.0, 1.0}, 0.0)};
}

// Reads one setting at a time, so that a bad one costs only itself.
class PreferencesReader {
public:
    PreferencesReader(toml::table& root, std::string file) : file_{std::move(file)} {
        unknown_ = take_unknown_keys(root, "the settings", root_keys);
        static_cast<void>(versioned_root(root, file_, "the settings", root_keys));
        for (const auto& [key, value] : root) {
            const std::string name = lowercase(key.str());
            if (name == "features" && value.is_table())
                read_features(*value.as_table());
            else if (name != "features" && value.is_array() && value.as_array()->is_array_of_tables())
                read_bindings(name, *value.as_array());
            else if (name != "format" && !(value.is_array() && value.as_array()->empty()))
                complain(
                    {{file_, value.source().begin.line}, name + " is not of the form that it should be"});
        }
    }

    [[nodiscard]] LoadedPreferences loaded() && {
        std::ostringstream text;
        if (!unknown_.empty()) text << unknown_;
        preferences_.unknown = text.str();
        if (complaints_ > 0)
            first_complaint_ += complaints_ == 1
                                    ? " That setting is passed over"
                                    : fmt::format(" That and {} more are passed over", complaints_ - 1);
        return {std::move(preferences_), std::move(first_complaint_)};
    }

private:
    static inline const Section::Keys root_keys{"format", "features", "axis", "button", "key"};

    void complain(const InputError& fault) {
        if (complaints_++ > 0) return;
        first_complaint_ = fault.what();
        if (!first_complaint_.ends_with('?')) first_complaint_ += '.';
    }

    toml::table take_unknown_keys(toml::table& table, std::string_view title, const Section::Keys& known) {
        toml::table unknown;
        for (const auto& [key, value] : table) {
            if (std::ranges::count(known, lowercase(key.str())) > 0) continue;
            complain({{file_, value.source().begin.line},
                      fmt::format("unknown key {} in {}", in_quotes(key.str()), title)});
            unknown.insert(key, value);
        }
        for (const auto& entry : unknown) table.erase(entry.first);
        return unknown;
    }

    void read_features(const toml::table& features) {
        Settings settings;
        for (const auto& [name, value] : features) {
            try {
                const FeatureKey key =
                    settings.assign(name.str(), text_of(value), {file_, value.source().begin.line});
                preferences_.features[key.row()] = settings.value(key);
            } catch (const InputError& fault) {
                complain(fault);
                unknown_.emplace<toml::table>("features").first->second.as_table()->insert(name, value);
            }
        }
    }

    void read_bindings(const std::string& kind, toml::array& rows) {
        const bool axis = kind == "axis";
        const Section::Keys keys =
            axis            ? Section::Keys{"control", "device", "index", "inverted", "dead_zone", "curve"}
            : kind == "key" ? Section::Keys{"action", "keys"}
                            : Section::Keys{"action", "device", "index"};
        const std::string title = fmt::format("[[{}]]", kind);
        Bindings& bindings = preferences_.bindings;
        for (toml::node& row : rows) {
            toml::table kept = *row.as_table();
            toml::table unknown = take_unknown_keys(*row.as_table(), title, keys);
            try {
                const Section section{*row.as_table(), file_, title, keys};
                if (kind == "key") {
                    const std::string names = section.text("keys");
                    bindings.keys[read_action(section)] = names;
                } else {
                    const Binding binding = read_binding(section);
                    (axis ? bindings.axes.at(section.choice(keys[0], axis_names()))
                          : bindings.button_for(read_action(section))) = binding;
                }
                if (unknown.empty()) continue;
                kept = std::move(unknown);
                kept.insert(keys[0], lowercase(trimmed(section.text(keys[0]))));
            } catch (const InputError& fault) {
                complain(fault);
            }
            unknown_.emplace<toml::array>(kind).first->second.as_array()->push_back(std::move(kept));
        }
    }

    std::string file_;
    Preferences preferences_;
    toml::table unknown_;
    std::string first_complaint_;
    int complaints_ = 0;
};

// Adds what `saved` lacks. A binding's unknown keys join the binding of that control, if there still is one.
void add_unknown(toml::table& saved, const toml::table& unknown) {
    for (const auto& [key, value] : unknown) {
        toml::node* own = saved.get(key);
        if (own == nullptr) saved.insert(key, value);
        if (own != nullptr && own->is_table() && value.is_table())
            add_unknown(*own->as_table(), *value.as_table());
        if (own == nullptr || !own->is_array() || !value.is_array()) continue;
        const char* const name = key == "axis" ? "control" : "action";
        toml::array& rows = *own->as_array();
        for (const toml::node& kept : *value.as_array()) {
            const auto same = std::find_if(rows.begin(), rows.end(), [&](const toml::node& row) {
                return row.at_path(name).value_or(std::string{}) ==
                       kept.at_path(name).value_or(std::string{"?"});
            });
            if (same != rows.end())
                add_unknown(*same->as_table(), *kept.as_table());
            else if (kept.at_path("device") || kept.at_path("keys"))
                rows.push_back(kept);
        }
    }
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
    LoadedPreferences loaded;
    KeptFile file = read_kept_file(path, "Settings", [&](toml::table& table) {
        loaded = PreferencesReader{table, path}.loaded();
    });
    if (!file.complaint.empty()) loaded.complaint = std::move(file.complaint);
    loaded.may_save = file.may_save;
    return loaded;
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
    for (std::size_t i = 0; i < action_table.size(); ++i)
        if (const Binding& button = preferences.bindings.button_for(Action{i}); !button.device.empty())
            buttons.push_back(toml::table{{"action", action_table.at(i).name},
                                          {"device", button.device},
                                          {"index", static_cast<int>(button.index)}});
    toml::array keys;
    for (const auto& [action, names] : preferences.bindings.keys)
        keys.push_back(toml::table{{"action", info_of(action).name}, {"keys", names}});
    toml::table saved{{"format", 1}, {"features", features}, {"axis", axes}, {"button", buttons}};
    if (!keys.empty()) saved.insert("key", keys);
    add_unknown(saved, parse_toml(preferences.unknown, path));
    write_kept_file(path, saved);
}

}  // namespace eyepoint
