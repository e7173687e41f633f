// Rocks and vehicles: meshes drawn as instances. It also makes the vehicle's shadow map.
#pragma once

#include "render/map_textures.h"
#include "render/pass.h"

namespace eyepoint {

class SolidPass {
public:
    // Call before each frame.
    void forget_unused_meshes();
    // Changes the framebuffer and viewport, and binds the finished map.
    void draw_vehicle_shadow(Pass& pass);
    void draw_opaque(Pass& pass);
    // Of the list's layers, which must be parts of the vehicle.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end);

private:
    struct Loaded {
        std::weak_ptr<const Model> owner;  // once it is gone, another mesh may take the same address
        Geometry geometry{3, 3, 4, 2};
    };
    struct ShadowMap {
        explicit ShadowMap(int texels);

        GlTexture depth;
        Framebuffer target = make_framebuffer(nullptr, &depth);
    };

    void draw(Pass& pass, std::span<const DrawnSolid> solids, bool translucent, bool as_caster = false,
              vec2 share = {0.0f, 1.0f});

    std::optional<ShadowMap> shadow_;
    Buffer instances_;
    MapTextures maps_;
    std::map<const Mesh*, Loaded> meshes_;
};

}  // namespace eyepoint
