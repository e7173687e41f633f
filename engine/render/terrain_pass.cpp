#include "render/terrain_pass.h"

namespace eyepoint {

void TerrainPass::draw(Pass& pass) {
    if (const double height_m = pass.list.ground_plane_m();
        height_m < 0.0 && !pass.list.ground.meshes.empty() &&
        pass.list.world->terrain().with(nullptr).level()) {
        pass.shaders.use("screen.vert", "level_ground.frag", {})
            .set("height_and_reach_m", vec2{height_m, farthest_ground_m});
        draw_screen(no_attributes_, GL_ALWAYS, GL_TRUE);
        return;
    }
    glClear(GL_DEPTH_BUFFER_BIT);
    vertices_m_.clear();
    indices_.clear();
    for (const ShownMesh& shown : pass.list.ground.meshes) {
        const Tile& tile = *shown.tile;
        const auto first = static_cast<std::uint32_t>(vertices_m_.size());
        const dvec3 corner_m = dvec3{tile.area.low, tile.base_height_m} - pass.list.view.eye.position_m;
        // Summed as doubles, so that neighbouring tiles round a shared corner to the same place.
        for (std::size_t i = 0; i < tile.mesh.vertices_m.size(); ++i)
            vertices_m_.emplace_back(corner_m + dvec3{shown.vertex_m(i)});
        for (std::size_t i = 0; i < shown.blocks.size(); ++i) {
            if (!shown.blocks[i]) continue;
            const MeshBlock& block = tile.mesh.blocks[i];
            for (const std::uint16_t index :
                 std::span{tile.mesh.indices}.subspan(block.first_index, block.indices))
                indices_.push_back(first + index);
        }
    }
    pass.shaders.use("terrain.vert", "depth_only.frag", {});
    geometry_.fill(vertices_m_, indices_);
    // In parts, so that the first are being filled while the last are still being transformed.
    constexpr std::size_t part = 3 * 8000;
    for (std::size_t first = 0; first < indices_.size(); first += part) {
        geometry_.draw(first, std::min(part, indices_.size() - first));
        glFlush();
    }
    pass.triangles += indices_.size() / 3;
}

}  // namespace eyepoint
