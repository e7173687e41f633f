#include "render/passes/solid_meshes.h"

namespace eyepoint {

void SolidBatch::add(const DrawnSolid& solid) {
    const glm::quat& turn = solid.rotation;
    instances.push_back({solid.position_m,
                         solid.scale,
                         {turn.x, turn.y, turn.z, turn.w},
                         solid.solid->brightness,
                         solid.sunlit,
                         solid.opacity});
}

void SolidMeshes::forget_unused() {
    std::erase_if(meshes_, [](const auto& entry) { return entry.second.owner.expired(); });
}

void SolidMeshes::draw(Pass& pass, const SolidBatch& batch) {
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
