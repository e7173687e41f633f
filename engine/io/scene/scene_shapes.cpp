#include "io/scene/scene_shapes.h"

#include <fmt/format.h>

#include "io/media/model_file.h"
#include "scene/objects/primitives.h"

namespace eyepoint {
namespace {

Tree read_tree(const Section& section, const Terrain& terrain, Seed seed, Palette& palette) {
    const Place place = place_in(section);
    // Seeded by its place, so that adding one tree changes no other.
    Random random{seed.with("tree").with(floor_to_int(100.0 * place))};
    if (section.has("map") && section.has("species")) section.fail("map", "cannot be given with species");
    Tree tree =
        Tree::of(section.has("map") ? palette.pictured_species(section)
                                    : palette.species(section, "species", "broadleaf"),
                 {place, terrain.height_m(place)}, section.number("height_m", {0.05, 200.0}, 15.0), random);
    if (section.has("heading_deg"))
        tree.turn_rad = static_cast<float>(-glm::radians(section.number("heading_deg", any_heading_deg)));
    if (section.has("map")) tree.tint = vec3{1.0f};
    tree.edge_fade = section.flag("edge_fade", true);
    return tree;
}

Plume read_plume(const Section& section, const Terrain& terrain) {
    const Place place = place_in(section);
    const double height_m = section.number("height_m", {0.1, 5000.0}, 30.0);
    const dvec2 drift_m = toward(section.number("heading_deg", any_heading_deg, 90.0)) *
                          section.number("drift_m", {0.0, 10'000.0}, 0.4 * height_m);
    return {.foot_m = {place, terrain.height_m(place) + section.number("up_m", any_height_m, 0.0)},
            .travel_m = {drift_m, height_m},
            .width_m = section.number("width_m", {0.1, 5000.0}, 0.45 * height_m),
            .life_s = height_m / section.number("rise_m_s", {0.01, 100.0}, 2.0),
            .albedo = colour_in(section).value_or(vec3{0.55f}),
            .density = static_cast<float>(section.number("density", unit_range, 0.6))};
}

}  // namespace

Attitude attitude_in(const Section& section) {
    return {section.number("heading_deg", any_heading_deg, 0.0),
            section.number("pitch_deg", any_heading_deg, 0.0),
            section.number("roll_deg", any_heading_deg, 0.0)};
}

Solid ShapeReader::read_solid(const Section& section) {
    const auto shape =
        static_cast<Primitive>(section.has("shape") ? section.choice("shape", primitive_names) : 0);
    const vec3 size_m{section.triple("size_m", any_size_m)};
    const auto taper = static_cast<float>(section.number("taper", {0.01, 1.0}, 1.0));
    const Material material{whitest_albedo * colour_in(section).value_or(vec3{0.5f}),
                            static_cast<float>(section.number("shine", unit_range, 0.0))};
    const auto crease_deg = static_cast<float>(section.number("crease_deg", {0.0, 180.0}, 30.0));
    const bool crumpled = section.flag("crumpled", false);
    std::shared_ptr<const Model>& model = models_[{
        static_cast<float>(shape), size_m.x, size_m.y, size_m.z, taper, material.albedo.r, material.albedo.g,
        material.albedo.b, material.shine, crease_deg, static_cast<float>(crumpled)}];
    if (!model) {
        Mesh mesh = primitive_mesh(shape, size_m, taper, material);
        mesh.smooth(crease_deg);
        model = std::make_shared<const Model>(Model{.fine = std::move(mesh), .crumpled = crumpled});
    }
    return {model, {section.triple("center_m", any_place_m), to_rotation(attitude_in(section))}};
}

SharedNode ShapeReader::model_in(const Section& section, std::string_view key, Label label) {
    const std::filesystem::path path = section.path(key);
    SharedNode& node = files_[{path, label}];
    try {
        return node ? node : node = read_model(path, label);
    } catch (const InputError& error) {
        section.fail(key, fmt::format("cannot be used: {}", error.what()));
    }
}

Parts ShapeReader::read(const Section& parent, const Terrain& terrain, Traits traits) {
    Parts parts{.faces = read_faces(parent, palette_)};
    for (const Section& tree : parent.sections(
             "tree", {"east_m", "north_m", "height_m", "species", "map", "heading_deg", "edge_fade"}))
        parts.trees.push_back(read_tree(tree, terrain, seed_, palette_));
    for (const Section& solid :
         parent.sections("solid", {"shape", "center_m", "size_m", "taper", "heading_deg", "pitch_deg",
                                   "roll_deg", "color", "shine", "crease_deg", "crumpled"}))
        parts.solids.push_back(read_solid(solid));
    for (const Section& smoke :
         parent.sections("smoke", {"east_m", "north_m", "up_m", "height_m", "width_m", "drift_m",
                                   "heading_deg", "rise_m_s", "color", "density"}))
        traits.plumes.push_back(read_plume(smoke, terrain));
    for (const Section& model : parent.sections("model", {"file", "east_m", "north_m", "up_m", "heading_deg",
                                                          "pitch_deg", "roll_deg", "scale", "label"})) {
        const Place place = place_in(model, 0.0);
        parts.pointers.push_back({model_in(model, "file", label_in(model).value_or(Label::structure)),
                                  {{place, terrain.height_m(place) + model.number("up_m", any_height_m, 0.0)},
                                   to_rotation(attitude_in(model)),
                                   model.number("scale", {0.001, 1000.0}, 1.0)}});
    }
    parts.traits = shared(std::move(traits));
    return parts;
}

}  // namespace eyepoint
