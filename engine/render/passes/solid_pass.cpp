#include "render/passes/solid_pass.h"

#include "render/software/edge_scan.h"
#include "scene/ground/ground_detail.h"
#include "texture/picture_map.h"

namespace eyepoint {

struct SolidPass::Batch {
    struct Instance {
        vec3 position_m;
        float scale;
        vec4 rotation;
        float brightness;
        float sunlit;
        float opacity;
    };

    const DrawnSolid* first;
    const ShadowMap* shadow;
    std::vector<Instance> instances;
};

SolidPass::ShadowMap::ShadowMap(int texels) : depth{{.size = ivec2{texels}, .texels = Texels::depth}} {
    depth.bind(Unit::scratch);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
}

void SolidPass::ShadowMap::describe(const Program& program) const {
    const glm::mat4 rows = glm::transpose(to_box);
    program.set("to_shadow_box", std::array{rows[0], rows[1], rows[2]});
    program.set("shadow_offset_m", 2.0f / (glm::length(vec3{rows[0]}) * static_cast<float>(depth.size().x)));
}

void SolidPass::forget_unused_meshes() {
    std::erase_if(meshes_, [](const auto& entry) { return entry.second.owner.expired(); });
}

void SolidPass::draw_shadows(Pass& pass) {
    // A picture that is drawn small to save time has no use for full-sized maps.
    const float scale =
        std::min(static_cast<float>(pass.size_px.y) / static_cast<float>(pass.list.view.size_px.y), 1.0f);
    structures_ = pass.survey ? std::vector<ShadedStructure>{} : shaded_structures(pass.list, scale);
    structure_shadows_.resize(structures_.size());
    for (std::size_t i = 0; const ShadedStructure& structure : structures_)
        cast_shadow(pass, structure.casters, structure.bound, structure.texels, structure_shadows_[i++]);
    const float full_texels = pass.list.settings.quality() == Quality::high ? 2048.0f : 768.0f;
    if (pass.shadow_define().defined)
        cast_shadow(pass, pass.list.vehicle, pass.list.vehicle_bound, ceil_to_int(scale * full_texels),
                    vehicle_shadow_);
}

const Image<float>& SolidPass::read_vehicle_shadow(const Pass& pass) {
    if (pass.shadow_define().defined && vehicle_shadow_) {
        glBindFramebuffer(GL_FRAMEBUFFER, vehicle_shadow_->target.id());
        read_depths(vehicle_shadow_->depth.size(), vehicle_shadow_read_);
    }
    return vehicle_shadow_read_;
}

void SolidPass::cast_shadow(Pass& pass, std::span<const DrawnSolid> casters, const Sphere& bound, int texels,
                            std::optional<ShadowMap>& map) {
    if (!map || map->depth.size().x != texels) map.emplace(texels);
    map->to_box = to_shadow_box(bound, pass.list.light.sun_direction);
    // Mesa remembers the targets of work that had to queue, and would wait for all else at each use of the
    // map.
    if (pass.in_software) glFinish();
    glBindFramebuffer(GL_FRAMEBUFFER, map->target.id());
    glViewport(0, 0, texels, texels);
    map->depth.clear();
    map->describe(pass.shaders.use("solid.vert", "depth_only.frag", {{"CASTER"}}));
    for (const Batch& batch : batches_of(casters, false, pass)) {
        // A model from a file may be open, and turn only its back to the sun.
        if (!batch.first->model().convex) glDisable(GL_CULL_FACE);
        draw(pass, batch);
        glEnable(GL_CULL_FACE);
    }
    map->depth.bind(Unit::vehicle_shadow_map, {.smooth = true});
}

const SolidPass::ShadowMap* SolidPass::shadow_on(const DrawnSolid& solid, const Pass& pass) const {
    for (std::size_t i = 0; const std::optional<ShadowMap>& map : structure_shadows_)
        if (structures_[i++].has(solid) && map) return &*map;
    return pass.shadow_define().defined && vehicle_shadow_ &&
                   in_line_with_sun(solid, pass.list.vehicle_bound, pass.list.light.sun_direction)
               ? &*vehicle_shadow_
               : nullptr;
}

// In the order of first appearance, which does not depend on where meshes lie in memory. Fading solids go
// apart, since a shader that discards is slower, and so do those that a map may shade.
std::vector<SolidPass::Batch> SolidPass::batches_of(std::span<const DrawnSolid> solids, bool translucent,
                                                    const Pass& pass) const {
    std::vector<Batch> batches;
    std::map<std::tuple<const Mesh*, bool, bool, const ShadowMap*>, std::size_t> known;
    for (const DrawnSolid& solid : solids) {
        if ((solid.model().opacity < 1.0f) != translucent) continue;
        const ShadowMap* shadow = shadow_on(solid, pass);
        const auto [entry, is_new] =
            known.try_emplace({&solid.mesh(), solid.opacity < 1.0f, solid.in_view, shadow}, batches.size());
        if (is_new) batches.push_back({&solid, shadow});
        const glm::quat& turn = solid.rotation;
        batches[entry->second].instances.push_back({solid.position_m,
                                                    solid.scale,
                                                    {turn.x, turn.y, turn.z, turn.w},
                                                    solid.solid->brightness,
                                                    solid.sunlit,
                                                    solid.opacity});
    }
    return batches;
}

void SolidPass::draw_opaque(Pass& pass) {
    shade(pass, pass.list.vehicle, false);
    shade(pass, pass.list.objects.solids, false);
}

void SolidPass::draw_layers(Pass& pass, std::size_t first, std::size_t end) {
    for (const Layer& layer : std::span{pass.list.layers}.subspan(first, end - first))
        shade(pass, {&pass.list.vehicle[layer.index], 1}, true, layer.share);
}

void SolidPass::shade(Pass& pass, std::span<const DrawnSolid> solids, bool translucent, vec2 share) {
    for (const Batch& batch : batches_of(solids, translucent, pass)) {
        const Model& model = batch.first->model();
        const bool rough = model.label == Label::rock && pass.list.body == Body::moon;
        const bool emits = model.emission.light != vec3{0.0f};
        const Program& program =
            pass.shaders.use("solid.vert", "solid.frag",
                             {pass.survey_define(),
                              {"VEHICLE_SHADOW", batch.shadow != nullptr},
                              {"AIRLESS", pass.list.body == Body::moon},
                              pass.rotor_define(),
                              pass.lamp_define(),
                              {"CRUMPLED", model.crumpled},
                              {"FADING", batch.first->opacity < 1.0f},
                              {"MAPPED", model.map && pass.on("cell_texture")},
                              {"HOLED", model.see_through || model.cutoff > 0.0f},
                              {"ROUGH", rough},
                              {"TWO_SIDED", model.two_sided},
                              {"EXTRAS", !batch.first->mesh().extras.empty()},
                              {"UNLIT", model.unlit},
                              {"EMISSIVE", emits},
                              {"EMISSION_MAPPED", model.emission.map && pass.on("cell_texture")}});
        const bool plain = !translucent && !model.map && !model.emission.map && model.label != Label::rock;
        const float opacity = model.opacity * (share[1] - share[0]) / (1.0f - model.opacity * share[0]);
        program.set("label_and_opacity",
                    vec2{static_cast<int>(model.label), plain ? plain_solid_alpha / 255.0f : opacity});
        describe_surface(pass, program, model);
        if (rough)  // rocks take their grain from the ground's map
            maps_
                .of(GroundDetail::of(pass.list.world->plan()).map, true,
                    pass.list.settings.tile_blend_cells())
                .bind(Unit::detail, pass.cell_filter());
        if (batch.shadow != nullptr) {
            batch.shadow->depth.bind(Unit::vehicle_shadow_map, {.smooth = true});
            batch.shadow->describe(program);
        }
        if (model.two_sided) glDisable(GL_CULL_FACE);
        draw(pass, batch);
        if (model.two_sided) glEnable(GL_CULL_FACE);
    }
    if (vehicle_shadow_) vehicle_shadow_->depth.bind(Unit::vehicle_shadow_map, {.smooth = true});
}

void SolidPass::describe_surface(const Pass& pass, const Program& program, const Model& model) {
    const auto bind = [&](const std::shared_ptr<const CellMap>& map, Unit unit, const MapWrap& wrap) {
        constexpr std::array modes{GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
        maps_.of(map, true, 0, static_cast<int>(unit))
            .bind_wrapped(unit, pass.cell_filter(), modes[static_cast<std::size_t>(wrap[0])],
                          modes[static_cast<std::size_t>(wrap[1])]);
    };
    if (model.map) bind(model.map, Unit::face_map, model.wrap);
    program.set("film_and_cutoff", vec2{model.film, model.cutoff});
    if (model.unlit) program.set("white_and_gain", vec2{whitest_albedo, pass.list.light.gain});

    const Emission& emission = model.emission;
    if (emission.light == vec3{0.0f}) return;
    vec3 light = emission.light * pass.list.light.gain;
    if (emission.map && pass.on("cell_texture"))
        bind(emission.map, Unit::emission_map, emission.wrap);
    else if (emission.map)
        light *= vec3{covered_colour_of(emission.map->mean())};
    program.set("emitted_light", vec4{light, 0.0f});
}

void SolidPass::draw(Pass& pass, const Batch& batch) {
    const Mesh& mesh = batch.first->mesh();
    const auto [loaded, is_new] = meshes_.try_emplace(&mesh);
    loaded->second.owner = batch.first->solid->model;
    const Geometry& geometry = loaded->second.geometry;
    if (is_new) geometry.fill(mesh.vertices, mesh.indices, GL_STATIC_DRAW);
    geometry.bind();
    if (is_new && !mesh.extras.empty()) {
        fill_buffer(GL_ARRAY_BUFFER, loaded->second.extras.emplace(), std::span{mesh.extras}, GL_STATIC_DRAW);
        describe_attributes(7, {3}, Step::per_vertex);
    }
    fill_buffer(GL_ARRAY_BUFFER, instances_, std::span{batch.instances});
    describe_attributes(4, {4, 4, 3}, Step::per_instance);
    geometry.draw(0, mesh.indices.size(), batch.instances.size());
    pass.triangles += batch.instances.size() * mesh.indices.size() / 3;
}

}  // namespace eyepoint
