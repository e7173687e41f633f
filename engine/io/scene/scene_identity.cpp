#include "io/scene/scene_identity.h"

#include <bit>
#include <map>
#include <sstream>

#include "core/text.h"

namespace eyepoint {
namespace {

class SceneHasher {
public:
    void add_table(const toml::table& table, bool is_root) {
        std::map<std::string, const toml::node*> in_order;
        for (const auto& [key, value] : table) in_order.emplace(lowercase(key.str()), &value);
        for (const auto& [key, value] : in_order) {
            if (key == "chase_turn_deg" || (is_root && std::ranges::count(left_out, key) > 0)) continue;
            add_text(key);
            if (value->is_string() && std::ranges::count(file_keys, key) > 0)
                add_file(value->as_string()->get());
            else if (key != "files" && !(key == "albedo" && names_files(*value)))
                add_value(*value);
        }
        add_text("}");
    }

    [[nodiscard]] Seed digest() const { return digest_; }

private:
    static constexpr std::array<std::string_view, 7> left_out{"camera", "description", "view", "channel",
                                                              "route",  "features",    "task"};
    static constexpr std::array<std::string_view, 3> file_keys{"file", "photo", "model"};

    static bool names_files(const toml::node& node) {
        const toml::array* list = node.as_array();
        return node.is_string() || (list != nullptr && list->is_homogeneous(toml::node_type::string));
    }

    void add_text(std::string_view text) { digest_ = digest_.with(text).with(std::ssize(text)); }

    // A file that is named twice is read once, so the digest of contents alone would not say which it was.
    void add_file(const std::string& name) {
        digest_ = digest_.with(files_.try_emplace(name, std::ssize(files_)).first->second);
    }

    void add_value(const toml::node& node) {
        if (const toml::table* table = node.as_table()) {
            add_table(*table, false);
        } else if (const toml::array* list = node.as_array()) {
            for (const toml::node& element : *list) add_value(element);
            if (!list->is_array_of_tables()) add_text("]");  // one table serves for a list of one
        } else if (node.is_integer() && !node.value<double>()) {
            digest_ = digest_.with(node.as_integer()->get());
        } else if (node.is_number()) {
            digest_ = digest_.with(std::bit_cast<std::int64_t>(node.value_or(0.0)));
        } else if (node.is_string()) {
            add_text(lowercase(node.as_string()->get()));
        } else {
            std::ostringstream text;
            node.visit([&](const auto& value) { text << value; });
            add_text(text.str());
        }
    }

    Seed digest_;
    std::map<std::string, std::int64_t> files_;
};

}  // namespace

std::string identity_of(const toml::table& scene, const InputRecord& files) {
    SceneHasher hasher;
    hasher.add_table(scene, true);
    return fmt::format("{:016x}-{:016x}", hasher.digest().bits(), files.digest().bits());
}

}  // namespace eyepoint
