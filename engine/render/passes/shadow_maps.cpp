#include "render/passes/shadow_maps.h"

#include "render/gl/uniform_blocks.h"
#include "scene/frame/vehicle_blocks.h"

namespace eyepoint {
namespace {

float shadow_texel_m(const glm::mat4& to_box, int texels) {
    return 1.0f / (glm::length(vec3{glm::transpose(to_box)[0]}) * static_cast<float>(texels));
}

void set_shadow_box(const Program& program, const glm::mat4& to_box, int texels) {
    const glm::mat4 rows = glm::transpose(to_box);
    program.set("to_shadow_box", std::array{rows[0], rows[1], rows[2]});
    program.set("shadow_offset_m", 2.0f * shadow_texel_m(to_box, texels));
}

// Into a square of the bound map.
void draw_casters(Pass& pass, SolidMeshes& meshes, std::span<const DrawnSolid> casters,
                  const glm::mat4& to_box, ivec2 corner, int texels) {
    glViewport(corner.x, corner.y, texels, texels);
    set_shadow_box(pass.shaders.use("solid.vert", "depth_only.frag", {{"CASTER"}}), to_box, texels);
    for (const auto& entry : solid_batches(casters, false, [](const DrawnSolid&) { return 0; })) {
        // A model from a file may be open, and turn only its back to the sun.
        if (!entry.second.first->model().convex) glDisable(GL_CULL_FACE);
        meshes.draw(pass, entry.second, {.thinnest_m = 0.8f * shadow_texel_m(to_box, texels)});
        glEnable(GL_CULL_FACE);
    }
}

const Image<float>& read_shadow_map(const std::optional<ShadowMap>& map, bool drawn, Image<float>& depths) {
    if (drawn && map) {
        glBindFramebuffer(GL_FRAMEBUFFER, map->target.id());
        read_depths(map->depth.size(), depths);
    }
    return depths;
}

}  // namespace

ShadowMap& begin_shadow_map(const Pass& pass, std::optional<ShadowMap>& map, ivec2 texels, Texels depths) {
    if (!map || map->depth.size() != texels) map.emplace(texels, depths);
    // Mesa remembers the targets of work that had to queue, and would wait for all else at each use of the
    // map.
    if (pass.in_software) glFinish();
    glBindFramebuffer(GL_FRAMEBUFFER, map->target.id());
    map->depth.clear(pass.shaders.capabilities());
    return *map;
}

ShadowMap::ShadowMap(ivec2 texels, Texels depths) : depth{{.size = texels, .texels = depths}} {
    depth.bind(Unit::scratch);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_COMPARE_FUNC, GL_GEQUAL);
}

void ShadowMap::use(const Program& program) const {
    depth.bind(Unit::vehicle_shadow_map, {.smooth = true});
    set_shadow_box(program, to_box, depth.size().x);
}

void ShadowMaps::draw(Pass& pass, SolidMeshes& meshes) {
    const auto cast = [&](std::span<const DrawnSolid> casters, const Sphere& bound, int texels,
                          std::optional<ShadowMap>& kept) {
        ShadowMap& map = begin_shadow_map(pass, kept, ivec2{texels});
        map.to_box = to_shadow_box(bound, pass.list.light.sun_direction);
        draw_casters(pass, meshes, casters, map.to_box, ivec2{0}, texels);
    };
    structures_ =
        pass.survey ? std::vector<ShadedStructure>{} : shaded_structures(pass.list, pass.shadow_scale());
    structure_maps_.resize(structures_.size());
    for (std::size_t i = 0; const ShadedStructure& structure : structures_)
        cast(structure.casters, structure.bound, structure.texels, structure_maps_[i++]);
    const float full_texels = pass.options.high_quality ? 2048.0f : 768.0f;
    if (pass.shadow_define().defined)
        cast(pass.list.first_vehicle_parts(), pass.list.vehicle_bound,
             ceil_to_int(pass.list.fineness * pass.shadow_scale() * full_texels), first_vehicle_);
    if (!pass.atlas.tiles.empty()) draw_atlas(pass, meshes);
    bind_first_vehicle();
}

void ShadowMaps::draw_atlas(Pass& pass, SolidMeshes& meshes) {
    const ShadowMap& map = begin_shadow_map(pass, atlas_, pass.atlas.size);
    for (const ShadowTile& tile : pass.atlas.tiles)
        draw_casters(pass, meshes, pass.list.parts_of(*tile.vehicle),
                     to_shadow_box(tile.vehicle->bound, pass.list.light.sun_direction), tile.corner,
                     tile.texels);
    map.depth.bind(Unit::shadow_atlas, {.smooth = true});
    load_block(BlockBinding::shadows, atlas_block_, ShadowsBlock::of(pass.atlas, pass.list));
}

const ShadowMap* ShadowMaps::map_on(const DrawnSolid& solid, const Pass& pass) const {
    for (std::size_t i = 0; const std::optional<ShadowMap>& map : structure_maps_)
        if (structures_[i++].has(solid) && map) return &*map;
    return pass.shadow_define().defined && first_vehicle_ &&
                   (solid.opacity < 1.0f ||
                    in_line_with_sun(solid, pass.list.vehicle_bound, pass.list.light.sun_direction))
               ? &*first_vehicle_
               : nullptr;
}

void ShadowMaps::bind_first_vehicle() const {
    if (first_vehicle_) first_vehicle_->depth.bind(Unit::vehicle_shadow_map, {.smooth = true});
}

const Image<float>& ShadowMaps::read_first_vehicle(const Pass& pass) {
    return read_shadow_map(first_vehicle_, pass.shadow_define().defined, first_vehicle_read_);
}

const Image<float>& ShadowMaps::read_atlas(const Pass& pass) {
    return read_shadow_map(atlas_, !pass.atlas.tiles.empty(), atlas_read_);
}

}  // namespace eyepoint
