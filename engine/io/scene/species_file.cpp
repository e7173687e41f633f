#include "io/scene/species_file.h"

#include "core/embedded.h"
#include "io/scene/scene_parts.h"
#include "io/text/text_file.h"

namespace eyepoint {
namespace {

constexpr std::size_t largest_species_bytes = 1U << 20U;
constexpr int most_sprays = 4000;

template <class Value>
struct Key {
    std::string_view name;
    Value Species::*member;
    Range range;
};

constexpr auto number_keys = std::to_array<Key<float>>({
    {"flexibility", &Species::flexibility, {0.0, 5.0}},
    {"trunk_radius", &Species::trunk_radius, {0.001, 0.2}},
    {"trunk_height", &Species::trunk_height, {0.02, 1.0}},
    {"trunk_wander", &Species::trunk_wander, {0.0, 0.1}},
    {"crown_base", &Species::crown_base, {0.01, 0.95}},
    {"crown_radius", &Species::crown_radius, {0.05, 2.0}},
    {"crown_widest", &Species::crown_widest, {0.01, 0.95}},
    {"crown_point", &Species::crown_point, {0.0, 1.0}},
    {"crown_ragged", &Species::crown_ragged, {0.0, 0.9}},
    {"limb_low_rise_deg", &Species::limb_low_rise_deg, {-60.0, 85.0}},
    {"limb_top_rise_deg", &Species::limb_top_rise_deg, {-60.0, 85.0}},
    {"limb_arch", &Species::limb_arch, {-0.5, 0.5}},
    {"limb_bare", &Species::limb_bare, {0.0, 0.95}},
    {"branch_length", &Species::branch_length, {0.01, 1.0}},
    {"branch_angle_deg", &Species::branch_angle_deg, {5.0, 90.0}},
    {"branch_flatness", &Species::branch_flatness, {0.0, 1.0}},
    {"spray_length", &Species::spray_length, {0.02, 0.6}},
    {"spray_width", &Species::spray_width, {0.1, 1.5}},
    {"spray_spread", &Species::spray_spread, {0.0, 3.0}},
    {"spray_droop", &Species::spray_droop, {-3.0, 3.0}},
    {"twig_angle_deg", &Species::twig_angle_deg, {5.0, 90.0}},
    {"leaf_length", &Species::leaf_length, {0.005, 0.3}},
    {"leaf_width", &Species::leaf_width, {0.05, 1.5}},
    {"bark_furrows", &Species::bark_furrows, {0.0, 1.0}},
    {"bark_bands", &Species::bark_bands, {0.0, 1.0}},
});
constexpr auto count_keys = std::to_array<Key<int>>({
    {"limbs", &Species::limbs, {1, 300}},
    {"limbs_per_whorl", &Species::limbs_per_whorl, {1, 12}},
    {"branches", &Species::branches, {0, 12}},
    {"sprays", &Species::sprays, {1, 8}},
    {"twigs", &Species::twigs, {0, 40}},
    {"leaves", &Species::leaves, {0, 20000}},
});
constexpr auto colour_keys = std::to_array<Key<vec3>>({
    {"leaf_color", &Species::leaf_colour, unit_range},
    {"young_color", &Species::young_colour, unit_range},
    {"bark_color", &Species::bark_colour, unit_range},
});

// What a file leaves out is as in Species. The seed is the same whatever the file is called, so that a copy
// grows the same trees.
Species species_from_toml(std::string_view text, const std::filesystem::path& path) {
    const toml::table table = parse_toml(text, path);
    Species species{.name = path.stem()};
    read_growth(versioned_root(table, path, "the species", growth_keys({"format"})), species);
    return species;
}

}  // namespace

Section::Keys growth_keys(Section::Keys others) {
    for (const auto& key : number_keys) others.push_back(key.name);
    for (const auto& key : count_keys) others.push_back(key.name);
    for (const auto& key : colour_keys) others.push_back(key.name);
    others.emplace_back("seed");
    return others;
}

void read_growth(const Section& section, Species& species) {
    for (const auto& [name, member, range] : number_keys)
        species.*member = static_cast<float>(section.number(name, range, species.*member));
    for (const auto& [name, member, range] : count_keys) {
        static_cast<void>(section.whole_number(name, 0));
        species.*member = static_cast<int>(section.number(name, range, species.*member));
    }
    for (const auto& key : colour_keys)
        if (const std::optional<vec3> colour = colour_in(section, key.name))
            species.*key.member = whitest_albedo * *colour;
    if (section.has("seed")) species.seed = Seed{static_cast<std::uint64_t>(section.whole_number("seed"))};
    if (const int sprays = species.limbs * (1 + species.branches) * species.sprays; sprays > most_sprays)
        section.fail("limbs",
                     fmt::format("makes up to {} sprays with these branches and sprays; the most is {}",
                                 sprays, most_sprays));
}

Species read_species_file(const std::filesystem::path& path) {
    return species_from_toml(read_text_file(path, largest_species_bytes), path);
}

const Flora& built_in_flora() {
    static const Flora flora = [] {
        std::vector<Species> species;
        for (const EmbeddedFile& file : embedded_files())
            if (file.path.starts_with("assets/species/"))
                species.push_back(species_from_toml(file.text, file.path));
        return Flora{species};
    }();
    return flora;
}

}  // namespace eyepoint
