#include "render/terrain_pass.h"

#include "render/context.h"
#include "render/depth_scan.h"
#include "scene/parallel.h"

namespace eyepoint {
namespace {

// From the eye, with curvature applied.
std::vector<vec3> terrain_vertices_m(const ShownMesh& shown, const DrawList& list) {
    const Tile& tile = *shown.tile;
    const dvec3 corner_m = dvec3{tile.area.low, tile.base_height_m} - list.view.eye.position_m;
    const auto half_curvature_per_m = static_cast<float>(0.5 * list.curvature.per_m);
    std::vector<vec3> vertices_m(tile.mesh.vertices_m.size());
    for (std::size_t i = 0; i < vertices_m.size(); ++i) {
        // Summed as doubles, so that neighbouring tiles round a shared corner to the same place.
        const vec3 at_m{corner_m + dvec3{shown.vertex_m(i)}};
        vertices_m[i] = {at_m.x, at_m.y, at_m.z - half_curvature_per_m * glm::dot(vec2{at_m}, vec2{at_m})};
    }
    return vertices_m;
}

// Calls visit() with the indices of each.
void for_each_shown_block(const ShownMesh& shown, const auto& visit) {
    const TileMesh& mesh = shown.tile->mesh;
    for (std::size_t i = 0; i < shown.blocks.size(); ++i)
        if (shown.blocks[i])
            visit(std::span{mesh.indices}.subspan(mesh.blocks[i].first_index, mesh.blocks[i].indices));
}

}  // namespace

void TerrainPass::draw(Pass& pass, const GlTexture& depth) {
    if (const double height_m = pass.list.ground_plane_m();
        height_m < 0.0 && !pass.list.ground.meshes.empty() &&
        pass.list.world->terrain().with(nullptr).level()) {
        pass.shaders.use("screen.vert", "level_ground.frag", {})
            .set("height_and_reach_m", vec2{height_m, farthest_ground_m});
        draw_screen(no_attributes_, GL_ALWAYS, GL_TRUE);
        return;
    }
    for (const ShownMesh& shown : pass.list.ground.meshes)
        for_each_shown_block(shown, [&](auto indices) { pass.triangles += indices.size() / 3; });
    if (pass.on("scan_terrain") && renders_in_software())
        scan_meshes(pass, depth);
    else
        draw_meshes(pass);
}

void TerrainPass::draw_meshes(Pass& pass) {
    std::vector<vec3> vertices_m;
    std::vector<std::uint32_t> indices;
    for (const ShownMesh& shown : pass.list.ground.meshes) {
        const auto first = static_cast<std::uint32_t>(vertices_m.size());
        std::ranges::copy(terrain_vertices_m(shown, pass.list), std::back_inserter(vertices_m));
        for_each_shown_block(shown, [&](auto own) {
            for (const std::uint16_t index : own) indices.push_back(first + index);
        });
    }
    glClear(GL_DEPTH_BUFFER_BIT);
    pass.shaders.use("terrain.vert", "depth_only.frag", {});
    geometry_.fill(vertices_m, indices);
    geometry_.draw(0, indices.size());
}

void TerrainPass::scan_meshes(const Pass& pass, const GlTexture& depth) {
    glFlush();  // so that earlier passes are being filled meanwhile
    const glm::mat3 to_pixels = pass.to_pixels();
    const std::vector<ShownMesh>& meshes = pass.list.ground.meshes;
    std::vector<ScanBatch> batches(meshes.size());
    for_each_index(meshes.size(), [&](std::size_t i) {
        std::vector<vec3> points = terrain_vertices_m(meshes[i], pass.list);
        for (vec3& point : points) point = to_pixels * point;
        batches[i] = {std::move(points), depth.size()};
        for_each_shown_block(meshes[i], [&](auto indices) { batches[i].add(indices); });
    });
    if (const ivec2 size = depth.size() + ivec2{scan_spare_columns, 0}; scanned_.size() != size)
        scanned_ = Image<float>{size};
    scan_depths(batches, scanned_);
    depth.write_depths(scanned_);
}

}  // namespace eyepoint
