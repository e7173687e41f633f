// Rocks, structures and vehicles: meshes drawn as instances. It also keeps their shadow maps.
#pragma once

#include "render/gl/map_textures.h"
#include "render/passes/shadow_maps.h"

namespace eyepoint {

class SolidPass {
public:
    // Call before each frame.
    void forget_unused_meshes() { meshes_.forget_unused(); }
    // Changes the framebuffer and viewport, and binds the vehicles' maps.
    void draw_shadows(Pass& pass) { shadows_.draw(pass, meshes_); }
    // As draw_shadows() left them. Both change the framebuffer.
    [[nodiscard]] const Image<float>& read_vehicle_shadow(const Pass& pass) {
        return shadows_.read_first_vehicle(pass);
    }
    [[nodiscard]] const Image<float>& read_shadow_atlas(const Pass& pass) {
        return shadows_.read_atlas(pass);
    }
    [[nodiscard]] SolidMeshes& meshes() { return meshes_; }
    void draw_opaque(Pass& pass);
    // Of the list's layers, which must be parts of vehicles.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end);
    // Wires and lattices. They are too faint to need any order, and go over all else that is translucent.
    void draw_strands(Pass& pass);

private:
    void shade(Pass& pass, std::span<const DrawnSolid> solids, bool translucent, vec2 share = {0.0f, 1.0f});
    void describe_surface(const Pass& pass, const Program& program, const Model& model);
    void describe_finish(const Pass& pass, const Program& program, const Finish& finish, bool mapped);
    // Maps that are bound for the same `use` share a texture.
    void bind_map(const Pass& pass, const std::shared_ptr<const CellMap>& map, const MapWrap& wrap, Unit unit,
                  Unit use);

    SolidMeshes meshes_;
    ShadowMaps shadows_;
    MapTextures maps_;
};

}  // namespace eyepoint
