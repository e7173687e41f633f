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

const SolidMeshes::Loaded& SolidMeshes::load(const DrawnSolid& solid) {
    const Mesh& mesh = solid.mesh();
    const auto [entry, is_new] = meshes_.try_emplace(&mesh);
    Loaded& loaded = entry->second;
    loaded.owner = solid.solid->model;
    if (!is_new) return loaded;
    loaded.geometry.fill(mesh.vertices, mesh.indices, GL_STATIC_DRAW);
    loaded.geometry.bind();
    if (!mesh.extras.empty()) {
        fill_buffer(GL_ARRAY_BUFFER, loaded.extras.emplace(), std::span{mesh.extras}, GL_STATIC_DRAW);
        describe_attributes(7, {3}, Step::per_vertex);
    }
    if (!mesh.finish.empty()) {
        fill_buffer(GL_ARRAY_BUFFER, loaded.finish.emplace(), std::span{mesh.finish}, GL_STATIC_DRAW);
        describe_attributes(8, {4, 4, 2}, Step::per_vertex);
    }
    loaded.has_shine = std::ranges::any_of(
        mesh.vertices, [](const MeshVertex& vertex) { return vertex.material.shine > 0.0f; });
    return loaded;
}

void SolidMeshes::draw(Pass& pass, const SolidBatch& batch) {
    const Mesh& mesh = batch.first->mesh();
    const Geometry& geometry = load(*batch.first).geometry;
    geometry.bind();
    fill_buffer(GL_ARRAY_BUFFER, instances_, std::span{batch.instances});
    describe_attributes(4, {4, 4, 3}, Step::per_instance);
    geometry.draw(0, mesh.indices.size(), batch.instances.size());
    pass.triangles += batch.instances.size() * mesh.indices.size() / 3;
}

}  // namespace eyepoint
