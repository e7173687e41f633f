#include "render/passes/plant_pass.h"

#include "render/passes/ground_layout.h"
#include "scene/plants/plant_maps.h"
#include "scene/plants/plant_shapes.h"

namespace eyepoint {
namespace {

static_assert(sizeof(DrawnPlant) == 5 * sizeof(vec4));

// The mesh may stand a tenth of a metre off the true ground, so plants are drawn as if so much higher.
constexpr float decal_lift_m = 0.11f;
constexpr float body_lift_m = 0.03f;

void for_each_plant_kind(const auto& visit) {
    for (int kind = 0; kind < plant_kinds; ++kind) visit(static_cast<PlantKind>(kind));
}

Sphere bound_of_plants(std::span<const DrawnPlant> plants) {
    float farthest_m = 0.0f;
    for (const DrawnPlant& plant : plants) farthest_m = std::max(farthest_m, glm::length(plant.root_m));
    return {dvec3{0.0}, farthest_m + log_length_m};
}

}  // namespace

PlantPass::Copies::Copies(PlantKind kind) {
    constexpr std::size_t vertices_a_batch = 2048;
    const PlantShape shape = PlantShape::of(kind);
    vertices = shape.vertices.size();
    count = std::max<std::size_t>(vertices_a_batch / vertices, 1);
    decal_indices = shape.decal_indices;
    body_indices = shape.indices.size() - decal_indices;
    nature = {shape.height_m, shape.suppleness, shape.translucency,
              kind == PlantKind::log ? log_length_m : 0.0f};

    std::vector<PlantVertex> all_vertices;
    for (std::size_t copy = 0; copy < count; ++copy)
        all_vertices.insert(all_vertices.end(), shape.vertices.begin(), shape.vertices.end());
    std::vector<std::uint32_t> all_indices;
    const std::span indices{shape.indices};
    for (const auto part : {indices.first(decal_indices), indices.last(body_indices)})
        for (std::size_t copy = 0; copy < count; ++copy)
            for (const std::uint32_t index : part)
                all_indices.push_back(index + static_cast<std::uint32_t>(copy * vertices));
    geometry.fill(all_vertices, all_indices, GL_STATIC_DRAW);
}

void PlantPass::load(const PlantList& plants) {
    if (!maps_) {
        for_each_plant_kind([&](PlantKind kind) { copies_.emplace_back(kind); });
        maps_.emplace(TextureDescription{.size = ivec2{plant_map_cells},
                                         .layers = plant_map_count,
                                         .levels = 1 + std::ilogb(plant_map_cells)});
        for (int layer = 0; const CellMap& map : plant_maps()) maps_->write(map, layer++);
    }
    std::size_t total = 0;
    for (std::size_t kind = 0; kind < firsts_.size(); ++kind)
        firsts_.at(kind) = std::exchange(total, total + plants.kinds.at(kind).size());
    const auto bytes = [](std::size_t count) { return static_cast<GLsizeiptr>(count * sizeof(DrawnPlant)); };
    glBindBuffer(GL_TEXTURE_BUFFER, plants_.id());
    glBufferData(GL_TEXTURE_BUFFER, bytes(total), nullptr, GL_STREAM_DRAW);
    for (std::size_t kind = 0; const std::vector<DrawnPlant>& some : plants.kinds)
        glBufferSubData(GL_TEXTURE_BUFFER, bytes(firsts_.at(kind++)), bytes(some.size()), some.data());
    glActiveTexture(GL_TEXTURE0 + static_cast<GLenum>(Unit::plants));
    glBindTexture(GL_TEXTURE_BUFFER, plant_texels_.id());
    glTexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32F, plants_.id());
}

const Program& PlantPass::use_program(Pass& pass, PlantKind kind, Part part) {
    const bool lit = !pass.survey && part != Part::depth_of_body;
    const bool fine = lit && pass.options.high_quality;
    ShadowSet shadows;
    if (lit && !pass.atlas.tiles.empty())
        pass.atlas.add_shadows_on(bound_of_plants(pass.list.plants.of(kind)), shadows);
    const Program& program =
        pass.shaders.use("plant.vert", "plant.frag",
                         {{"SURVEY", !lit},
                          {"CARD", is_card(kind)},
                          {"BLADES", kind == PlantKind::blades},
                          {"CUT_OUT", part == Part::body && !is_card(kind) && kind != PlantKind::blades},
                          {"FINE_SHADOWS", fine},
                          {"DAPPLED", fine && pass.scenery.has_trees && pass.options.dappled_light},
                          {"VEHICLE_SHADOW", lit && pass.shadow_define().defined},
                          other_shadows_define(shadows),
                          pass.rotor_define(),
                          pass.lamp_define(),
                          pass.other_lamps_define()});
    choose_shadows(program, shadows);
    const GroundLayout layout = GroundLayout::of(pass.list);
    program.set("detail_start", layout.detail_start);
    program.set("detail_axes", layout.detail_axes);
    program.set("detail_cells", layout.detail_cells);
    program.set("lift_m", pass.survey ? 0.0f : part == Part::decal ? decal_lift_m : body_lift_m);
    program.set("label", static_cast<float>(is_grass(kind) ? Label::terrain : Label::tree));
    program.set("flutter_turns", vec2{glm::fract(dvec2{1.3, 2.9} * pass.list.time_s)});
    return program;
}

void PlantPass::draw_kind(Pass& pass, PlantKind kind, Part part) const {
    const Copies& copies = copies_[static_cast<std::size_t>(kind)];
    const std::size_t plants = pass.list.plants.of(kind).size();
    const std::size_t indices = part == Part::decal ? copies.decal_indices : copies.body_indices;
    if (plants == 0 || indices == 0) return;
    const Program& program = use_program(pass, kind, part);
    program.set("nature", copies.nature);
    program.set("vertices_a_plant", static_cast<int>(copies.vertices));
    program.set("plants_a_batch", static_cast<int>(copies.count));
    const auto draw_batches = [&](std::size_t first, std::size_t plants_in_each, std::size_t batches) {
        if (plants_in_each * batches == 0) return;
        program.set("first_plant", static_cast<int>(firsts_.at(static_cast<std::size_t>(kind)) + first));
        copies.geometry.draw(part == Part::decal ? 0 : copies.count * copies.decal_indices,
                             plants_in_each * indices, batches);
    };
    const std::size_t rest = plants % copies.count;
    draw_batches(0, copies.count, plants / copies.count);
    draw_batches(plants - rest, rest, 1);
    pass.triangles += plants * indices / 3;
}

// Cards are in order and come last, so they blend with no help from the depth.
void PlantPass::draw(Pass& pass, Trees trees) {
    load(pass.list.plants);
    maps_->bind(Unit::maps, pass.cell_filter());
    const bool among_layers = glIsEnabled(GL_BLEND) == GL_TRUE;
    glDisable(GL_CULL_FACE);
    if (!pass.survey) {
        glEnable(GL_BLEND);
        // Opaque plants must not keep the marks that the picture's alpha holds of what is behind them.
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
        glDepthMask(GL_FALSE);
        for_each_plant_kind([&](PlantKind kind) { draw_kind(pass, kind, Part::decal); });
    }
    for_each_plant_kind([&](PlantKind kind) {
        glDepthMask(pass.survey || !is_card(kind) ? GL_TRUE : GL_FALSE);
        draw_kind(pass, kind, Part::body);
    });
    glDepthMask(GL_TRUE);
    glDisable(GL_BLEND);
    if (trees == Trees::to_come && !pass.survey) {
        glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
        for (const PlantKind kind : {PlantKind::tuft, PlantKind::flower})
            draw_kind(pass, kind, Part::depth_of_body);
        glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    }
    glEnable(GL_CULL_FACE);
    if (!among_layers) return;
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    glDepthMask(GL_FALSE);
}

}  // namespace eyepoint
