#include "render/passes/terrain_pass.h"

#include "core/parallel.h"
#include "render/software/depth_scan.h"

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

bool on_a_plane(const DrawList& list) {
    return list.ground_plane_m() < 0.0 && !list.ground.meshes.empty() &&
           list.world->terrain().with(nullptr).level();
}

bool scans_terrain(const Pass& pass) { return pass.on("scan_terrain") && pass.in_software; }

}  // namespace

void TerrainPass::prepare(const Pass& pass) {
    if (on_a_plane(pass.list) || !scans_terrain(pass)) return;
    const glm::mat3 to_pixels = pass.to_pixels();
    const std::vector<ShownMesh>& meshes = pass.list.ground.meshes;
    std::vector<ScanBatch> batches(meshes.size());
    for_each_index(meshes.size(), [&](std::size_t i) {
        std::vector<vec3> points = terrain_vertices_m(meshes[i], pass.list);
        for (vec3& point : points) point = to_pixels * point;
        batches[i] = {std::move(points), pass.size_px};
        for_each_shown_block(meshes[i], [&](auto indices) { batches[i].add(indices); });
    });
    if (const ivec2 size = pass.size_px + ivec2{scan_spare_columns, 0}; scanned_.size() != size)
        scanned_ = Image<float>{size};
    scan_depths(batches, scanned_);
    scanned_rows_ = 0;
    for (const ScanBatch& batch : batches) scanned_rows_ = std::max(scanned_rows_, batch.end_row());
}

void TerrainPass::draw(Pass& pass, const GlTexture& depth) {
    if (on_a_plane(pass.list)) {
        pass.shaders.use("screen.vert", "level_ground.frag", {})
            .set("height_and_reach_m", vec2{pass.list.ground_plane_m(), farthest_ground_m});
        draw_screen(no_attributes_, GL_ALWAYS, GL_TRUE);
        return;
    }
    for (const ShownMesh& shown : pass.list.ground.meshes)
        for_each_shown_block(shown, [&](auto indices) { pass.triangles += indices.size() / 3; });
    if (scans_terrain(pass))
        depth.write_depths(scanned_, 0, scanned_rows_);
    else
        draw_meshes(pass);
}

void TerrainPass::note_depths(const Pass& pass) {
    if (on_a_plane(pass.list) || !scans_terrain(pass) || pass.list.objects.has_hills())
        read_depths(pass.size_px, scanned_, scan_spare_columns);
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
    pass.shaders.use("terrain.vert", "depth_only.frag", {});
    geometry_.fill(vertices_m, indices);
    geometry_.draw(0, indices.size());
}

}  // namespace eyepoint
