#include "io/scene/palette.h"

#include "io/media/picture_file.h"
#include "io/scene/pattern_table.h"
#include "io/scene/species_file.h"
#include "texture/colour_key.h"
#include "texture/painting.h"
#include "texture/sample_pictures.h"

namespace eyepoint {
namespace {

template <class Value>
std::vector<std::string_view> names_of(const std::map<std::string, Value>& named) {
    std::vector<std::string_view> names;
    names.reserve(named.size());
    for (const auto& entry : named) names.emplace_back(entry.first);
    return names;
}

template <class Value>
std::string new_name(const Section& section, const std::map<std::string, Value>& named) {
    std::string name = lowercase(name_in(section));
    if (named.contains(name))
        section.fail("name", fmt::format("repeats {}, which is taken", in_quotes(name)));
    return name;
}

// Null if it is left out.
std::optional<ivec2> shape_in(const Section& section) {
    if (!section.has("shape")) return std::nullopt;
    const dvec2 shape = section.pair("shape", {1.0, 1e9});
    for (const dvec2 known : map_shapes)
        if (shape == known || shape == dvec2{known.y, known.x}) return shape;
    section.fail("shape", "must be [256, 256], [512, 128] or [1024, 64], or one of those on end");
}

NamedMap named(CellMap cells, double aspect) {
    const bool opaque =
        std::ranges::all_of(cells.levels[0].values(), [](Rgba8 cell) { return cell.a == 255; });
    return {std::make_shared<const CellMap>(std::move(cells)), aspect, opaque};
}

NamedMap map_from_file(const Section& section, std::string_view key) {
    const std::optional<ivec2> shape = shape_in(section);
    const std::filesystem::path path = section.path(key);
    Image<Rgba8> picture;
    try {
        picture = read_picture(path);
    } catch (const InputError& error) {
        section.fail(key, fmt::format("cannot be used: {}", error.what()));
    }
    if (section.has("key_color")) {
        key_out(picture, section.triple("key_color", unit_range),
                static_cast<float>(section.number("key_tolerance", unit_range, 0.2)));
        if (std::ranges::none_of(picture.values(), [](Rgba8 pixel) { return pixel.a == 0; }))
            section.fail("key_color", "matches no pixel of the picture, within key_tolerance");
    }
    return named(map_of_picture(picture, shape.value_or(map_size_for(picture.size()))),
                 1.0 * picture.width() / picture.height());
}

TransformTable read_transform(const Section& section) {
    if (!section.has("table"))
        return ramp_table(static_cast<float>(section.number("threshold", unit_range, 0.5)),
                          static_cast<float>(section.number("slope", {0.0, 1000.0}, 1.0)),
                          section.flag("inverse", false));
    for (const char* key : {"threshold", "slope", "inverse"})
        if (section.has(key)) section.fail(key, "cannot be given with table");
    const std::vector<double> values = section.numbers("table", 2, unit_range);
    return tabulated([&](float value) {
        const double place = value * static_cast<double>(values.size() - 1);
        const std::size_t before = std::min(static_cast<std::size_t>(place), values.size() - 2);
        return static_cast<float>(
            std::lerp(values[before], values[before + 1], place - static_cast<double>(before)));
    });
}

}  // namespace

Palette::Palette(const Section& root, WorldPlan& plan) : plan_{plan} {
    plan.flora = built_in_flora();
    plan.patterns = read_patterns(root);
    for (int index = 0; index < plan.flora.count(); ++index)
        species_[plan.flora.species(index).name] = plan.flora.kind(index);
    for (const Section& section :
         root.sections("transform", {"name", "threshold", "slope", "inverse", "table"}))
        transforms_[new_name(section, transforms_)] = read_transform(section);
    for (const Section& section :
         root.sections("map", {"name", "file", "pattern", "shape", "key_color", "key_tolerance"}))
        read_map(section);
    for (const Section& section : root.sections("species", growth_keys({"name", "like", "file", "map"})))
        read_species(section);
}

void Palette::read_map(const Section& section) {
    if (section.has("file") == section.has("pattern"))
        section.fail("file", "or pattern must be given, and not both");
    if (section.has("key_tolerance") && !section.has("key_color"))
        section.fail("key_tolerance", "needs key_color");
    if (section.has("key_color") && !section.has("file")) section.fail("key_color", "needs file");
    add_map(section, section.has("file") ? "file" : "pattern", new_name(section, maps_));
}

const NamedMap& Palette::map(const Section& section) {
    const std::string text = section.text("map");
    for (const std::string& name : {lowercase(trimmed(text)), text})
        if (const auto found = maps_.find(name); found != maps_.end()) return found->second;
    return add_map(section, "map", text);
}

const NamedMap& Palette::add_map(const Section& section, std::string_view key, const std::string& name) {
    if (maps_.size() == most_maps) section.fail(key, fmt::format("makes over {} maps", most_maps));
    const bool file = key == "file" || (key == "map" && std::filesystem::path{name}.has_extension());
    return maps_[name] = file ? map_from_file(section, key) : pattern(section, key);
}

NamedMap Palette::pattern(const Section& section, std::string_view key) const {
    std::vector<std::string_view> names = names_of(species_);
    names.insert(names.begin(), sample_picture_names.begin(), sample_picture_names.end());
    if (key == "map") std::ranges::copy(names_of(maps_), std::back_inserter(names));
    const std::size_t index = section.choice(key, names);

    double aspect = 1.0;
    Image<vec4> picture;
    if (index < sample_picture_names.size()) {
        picture = paint_sample(static_cast<SamplePicture>(index));
    } else {
        const TreeKind kind = species(section, key, {});
        picture = plan_.flora.pattern(kind.species * patterns_per_species).side.source();
        aspect = 2.0 * kind.half_width;
    }
    if (const std::optional<ivec2> shape = shape_in(section)) picture = resampled(picture, *shape);
    for (vec4& cell : picture.values()) cell /= vec4{vec3{whitest_albedo}, 1.0f};
    return named(translucent_cell_map(std::move(picture)), aspect);
}

TreeKind Palette::species(const Section& section, std::string_view key, std::string_view fallback) const {
    const std::vector<std::string_view> names = names_of(species_);
    return species_.at(std::string{section.has(key) ? names[section.choice(key, names)] : fallback});
}

void Palette::take_picture(const Section& section, Species& species) {
    const NamedMap& picture = map(section);
    if (picture.opaque)
        section.fail("map",
                     "has no clear background; give the picture an alpha channel, or list it as a [[map]] "
                     "with key_color");
    if (!take_tree_from(*picture.cells, picture.aspect, species)) section.fail("map", "is clear all over");
    if (species.crown_radius > 5.0f)
        section.fail("map", "shows a tree that is over ten times as wide as it is high");
}

TreeKind Palette::add_species(const Section& section, std::string_view key, Species species) {
    if (plan_.flora.count() - built_in_flora().count() == most_own_species)
        section.fail(key, fmt::format("makes over {} species of the scene's own", most_own_species));
    return plan_.flora.add(std::move(species));
}

TreeKind Palette::pictured_species(const Section& section) {
    const CellMap* cells = map(section).cells.get();
    if (const auto found = pictured_.find(cells); found != pictured_.end()) return found->second;
    Species species{.name = section.text("map")};
    take_picture(section, species);
    return pictured_[cells] = add_species(section, "map", std::move(species));
}

void Palette::read_species(const Section& section) {
    const std::string name = new_name(section, species_);
    if (section.has("like") && section.has("file")) section.fail("like", "cannot be given with file");
    if (section.has("map"))
        for (const std::string_view key : growth_keys({"like", "file"}))
            if (key != "flexibility" && section.has(key))
                section.fail(key, "cannot be given with map, since nothing is grown");
    Species made = section.has("file") ? read_species_file(section.path("file"))
                                       : plan_.flora.species(species(section, "like", "broadleaf").species);
    made.name = name;
    read_growth(section, made);
    if (section.has("map")) take_picture(section, made);
    species_[name] = add_species(section, "name", std::move(made));
}

std::size_t Palette::table(const Section& section, std::string_view key,
                           std::vector<TransformTable>& bank) const {
    if (!section.has(key)) return 0;
    const auto found = transforms_.find(lowercase(trimmed(section.text(key))));
    if (found == transforms_.end())
        section.fail(
            key, fmt::format("names {}, but there is no such [[transform]]", in_quotes(section.text(key))));
    const auto place =
        static_cast<std::size_t>(std::find(bank.begin() + 1, bank.end(), found->second) - bank.begin());
    if (place == TransformMaps::tables_per_bank)
        section.fail(key, fmt::format("makes over {} tables of {}", TransformMaps::tables_per_bank - 1, key));
    if (place == bank.size()) bank.push_back(found->second);
    return place;
}

}  // namespace eyepoint
