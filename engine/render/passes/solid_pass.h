// Rocks, structures and vehicles: meshes drawn as instances. It also makes their shadow maps.
#pragma once

#include "render/gl/map_textures.h"
#include "render/passes/pass.h"
#include "scene/frame/shadow_box.h"

namespace eyepoint {

class SolidPass {
public:
    // Call before each frame.
    void forget_unused_meshes();
    // Changes the framebuffer and viewport, and binds the vehicle's map.
    void draw_shadows(Pass& pass);
    // As draw_shadows() left it. Changes the framebuffer.
    [[nodiscard]] const Image<float>& read_vehicle_shadow(const Pass& pass);
    void draw_opaque(Pass& pass);
    // Of the list's layers, which must be parts of the vehicle.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end);

private:
    struct Loaded {
        std::weak_ptr<const Model> owner;  // once it is gone, another mesh may take the same address
        Geometry geometry{3, 3, 4, 2};
        std::optional<Buffer> extras;
    };
    struct ShadowMap {
        explicit ShadowMap(int texels);
        // Gives the program in use its box.
        void describe(const Program& program) const;

        GlTexture depth;
        Framebuffer target = make_framebuffer(nullptr, &depth);
        glm::mat4 to_box{1.0f};
    };
    struct Batch;

    void cast_shadow(Pass& pass, std::span<const DrawnSolid> casters, const Sphere& bound, int texels,
                     std::optional<ShadowMap>& map);
    [[nodiscard]] const ShadowMap* shadow_on(const DrawnSolid& solid, const Pass& pass) const;
    [[nodiscard]] std::vector<Batch> batches_of(std::span<const DrawnSolid> solids, bool translucent,
                                                const Pass& pass) const;
    void shade(Pass& pass, std::span<const DrawnSolid> solids, bool translucent, vec2 share = {0.0f, 1.0f});
    void describe_surface(const Pass& pass, const Program& program, const Model& model);
    void draw(Pass& pass, const Batch& batch);

    std::optional<ShadowMap> vehicle_shadow_;
    Image<float> vehicle_shadow_read_;
    std::vector<ShadedStructure> structures_;
    std::vector<std::optional<ShadowMap>> structure_shadows_;  // one for each
    Buffer instances_;
    MapTextures maps_;
    std::map<const Mesh*, Loaded> meshes_;
};

}  // namespace eyepoint
