#include "render/solid_pass.h"

namespace eyepoint {
namespace {

constexpr int shadow_map_texels = 768;

struct Instance {
    vec3 position_m;
    float scale;
    vec4 rotation;
    float brightness;
    float sunlit;
};

struct Batch {
    const DrawnSolid* first;
    std::vector<Instance> instances;
};

// In the order of first appearance, which does not depend on where meshes lie in memory.
std::vector<Batch> batch_by_mesh(std::span<const DrawnSolid> solids, bool translucent) {
    std::vector<Batch> batches;
    for (const DrawnSolid& solid : solids) {
        if ((solid.model->opacity < 1.0f) != translucent) continue;
        auto batch = std::ranges::find(batches, &solid.mesh(),
                                       [](const Batch& known) { return &known.first->mesh(); });
        if (batch == batches.end()) batch = batches.insert(batch, {&solid});
        const glm::quat& turn = solid.rotation;
        batch->instances.push_back({solid.position_m,
                                    solid.scale,
                                    {turn.x, turn.y, turn.z, turn.w},
                                    solid.brightness,
                                    solid.sunlit});
    }
    return batches;
}

}  // namespace

SolidPass::SolidPass()
    : shadow_map_{{.size = ivec2{shadow_map_texels}, .depth = true}},
      shadow_target_{make_framebuffer(nullptr, &shadow_map_)} {
    shadow_map_.bind(Unit::scratch);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
}

void SolidPass::forget_unused_meshes() {
    std::erase_if(meshes_, [](const auto& entry) { return entry.second.owner.expired(); });
}

void SolidPass::draw_vehicle_shadow(Pass& pass) {
    if (!pass.shadow_define().defined) return;
    glBindFramebuffer(GL_FRAMEBUFFER, shadow_target_.id());
    glViewport(0, 0, shadow_map_texels, shadow_map_texels);
    glClear(GL_DEPTH_BUFFER_BIT);
    glDisable(GL_CULL_FACE);
    draw(pass, pass.list.vehicle, false, true);
    glEnable(GL_CULL_FACE);
    shadow_map_.bind(Unit::vehicle_shadow_map, {.smooth = true});
}

void SolidPass::draw_opaque(Pass& pass) {
    draw(pass, pass.list.vehicle, false);
    draw(pass, pass.list.objects.solids, false);
}

void SolidPass::draw_translucent(Pass& pass) {
    const Translucent blending;
    draw(pass, pass.list.vehicle, true);
}

void SolidPass::draw(Pass& pass, std::span<const DrawnSolid> solids, bool translucent, bool as_caster) {
    for (const Batch& batch : batch_by_mesh(solids, translucent)) {
        const Model& model = *batch.first->model;
        const Mesh& mesh = batch.first->mesh();
        const auto [loaded, is_new] = meshes_.try_emplace(&mesh);
        loaded->second.owner = batch.first->model;
        const Geometry& geometry = loaded->second.geometry;
        if (is_new) geometry.fill(mesh.vertices, mesh.indices, GL_STATIC_DRAW);

        if (as_caster) {
            pass.shaders.use("solid.vert", "depth_only.frag", {{"CASTER"}});
        } else {
            const Program& program =
                pass.shaders.use("solid.vert", "solid.frag",
                                 {pass.survey_define(),
                                  pass.shadow_define(),
                                  {"ROUGH", model.label == Label::rock && pass.list.body == Body::moon}});
            program.set("label_and_opacity", vec2{static_cast<int>(model.label), model.opacity});
            program.set("shadow_offset_m",
                        static_cast<float>(4.0 * pass.list.vehicle_bound.radius_m / shadow_map_texels));
        }
        geometry.bind();
        fill_buffer(GL_ARRAY_BUFFER, instances_, std::span{batch.instances});
        describe_attributes(3, {4, 4, 2}, Step::per_instance);
        geometry.draw(0, mesh.indices.size(), batch.instances.size());
        pass.triangles += batch.instances.size() * mesh.indices.size() / 3;
    }
}

}  // namespace eyepoint
