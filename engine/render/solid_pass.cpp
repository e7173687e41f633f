#include "render/solid_pass.h"

namespace eyepoint {
namespace {

int shadow_map_texels(const Pass& pass) { return pass.list.settings.quality() == Quality::high ? 2048 : 768; }

struct Instance {
    vec3 position_m;
    float scale;
    vec4 rotation;
    float brightness;
    float sunlit;
    float opacity;
};

struct Batch {
    const DrawnSolid* first;
    bool near_shadow;
    std::vector<Instance> instances;
};

bool near_vehicle_shadow(const DrawnSolid& solid, const DrawList& list) {
    const vec3 offset_m = solid.position_m - vec3{list.vehicle_bound.centre_m};
    return glm::length(glm::cross(offset_m, list.light.sun_direction)) <
           list.vehicle_bound.radius_m + solid.scale * solid.mesh().radius_m;
}

// In the order of first appearance, which does not depend on where meshes lie in memory. Fading solids go
// apart, since a shader that discards is slower, and so do those that the vehicle may shade.
std::vector<Batch> batch_by_mesh(std::span<const DrawnSolid> solids, bool translucent, const DrawList& list) {
    std::vector<Batch> batches;
    std::map<std::tuple<const Mesh*, bool, bool, bool>, std::size_t> known;
    for (const DrawnSolid& solid : solids) {
        if ((solid.model().opacity < 1.0f) != translucent) continue;
        const bool near_shadow = near_vehicle_shadow(solid, list);
        const auto [entry, is_new] = known.try_emplace(
            {&solid.mesh(), solid.opacity < 1.0f, solid.in_view, near_shadow}, batches.size());
        if (is_new) batches.push_back({&solid, near_shadow});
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

}  // namespace

SolidPass::ShadowMap::ShadowMap(int texels) : depth{{.size = ivec2{texels}, .depth = true}} {
    depth.bind(Unit::scratch);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
}

void SolidPass::forget_unused_meshes() {
    std::erase_if(meshes_, [](const auto& entry) { return entry.second.owner.expired(); });
}

void SolidPass::draw_vehicle_shadow(Pass& pass) {
    if (!pass.shadow_define().defined) return;
    const int texels = shadow_map_texels(pass);
    if (!shadow_ || shadow_->depth.size().x != texels) shadow_.emplace(texels);
    glBindFramebuffer(GL_FRAMEBUFFER, shadow_->target.id());
    glViewport(0, 0, texels, texels);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDisable(GL_CULL_FACE);
    draw(pass, pass.list.vehicle, false, true);
    glEnable(GL_CULL_FACE);
    shadow_->depth.bind(Unit::vehicle_shadow_map, {.smooth = true});
}

void SolidPass::draw_opaque(Pass& pass) {
    draw(pass, pass.list.vehicle, false);
    draw(pass, pass.list.objects.solids, false);
}

void SolidPass::draw_layers(Pass& pass, std::size_t first, std::size_t end) {
    for (const Layer& layer : std::span{pass.list.layers}.subspan(first, end - first))
        draw(pass, {&pass.list.vehicle[layer.index], 1}, true, false, layer.share);
}

void SolidPass::draw(Pass& pass, std::span<const DrawnSolid> solids, bool translucent, bool as_caster,
                     vec2 share) {
    for (const Batch& batch : batch_by_mesh(solids, translucent, pass.list)) {
        const Model& model = batch.first->model();
        const Mesh& mesh = batch.first->mesh();
        const auto [loaded, is_new] = meshes_.try_emplace(&mesh);
        loaded->second.owner = batch.first->solid->model;
        const Geometry& geometry = loaded->second.geometry;
        if (is_new) geometry.fill(mesh.vertices, mesh.indices, GL_STATIC_DRAW);

        if (as_caster) {
            pass.shaders.use("solid.vert", "depth_only.frag", {{"CASTER"}});
        } else {
            const Program& program = pass.shaders.use(
                "solid.vert", "solid.frag",
                {pass.survey_define(),
                 batch.near_shadow ? pass.shadow_define() : Define{.defined = false},
                 {"AIRLESS", pass.list.body == Body::moon},
                 pass.rotor_define(), pass.lamp_define(),
                 {"CRUMPLED", model.crumpled},
                 {"FADING", batch.first->opacity < 1.0f},
                 {"MAPPED", model.map && pass.on("cell_texture")},
                 {"HOLED", model.see_through || model.cutoff > 0.0f},
                 {"ROUGH", model.label == Label::rock && pass.list.body == Body::moon}});
            program.set("label_and_opacity",
                        vec2{static_cast<int>(model.label),
                             model.opacity * (share[1] - share[0]) / (1.0f - model.opacity * share[0])});
            if (model.map) maps_.of(model.map, true, 0).bind(Unit::face_map, pass.cell_filter());
            program.set("film_and_cutoff", vec2{model.film, model.cutoff});
            program.set("shadow_offset_m",
                        static_cast<float>(4.0 * pass.list.vehicle_bound.radius_m / shadow_map_texels(pass)));
        }
        geometry.bind();
        fill_buffer(GL_ARRAY_BUFFER, instances_, std::span{batch.instances});
        describe_attributes(4, {4, 4, 3}, Step::per_instance);
        geometry.draw(0, mesh.indices.size(), batch.instances.size());
        pass.triangles += batch.instances.size() * mesh.indices.size() / 3;
    }
}

}  // namespace eyepoint
