// Depth as the sun sees it: a map for the first vehicle, one for each of the largest structures in view, and
// an atlas for the other vehicles.
#pragma once

#include "render/passes/solid_meshes.h"
#include "scene/frame/shadow_box.h"

namespace eyepoint {

struct ShadowMap {
    explicit ShadowMap(ivec2 texels, Texels depths = Texels::depth);
    // Binds it, and gives the program in use its box.
    void use(const Program& program) const;

    GlTexture depth;
    Framebuffer target = make_framebuffer(nullptr, &depth);
    glm::mat4 to_box{1.0f};
};

// Makes it anew if it is of another size, binds its framebuffer, and clears it.
ShadowMap& begin_shadow_map(const Pass& pass, std::optional<ShadowMap>& map, ivec2 texels,
                            Texels depths = Texels::depth);

class ShadowMaps {
public:
    // Changes the framebuffer and viewport, and leaves the vehicles' maps bound.
    void draw(Pass& pass, SolidMeshes& meshes);

    // A structure's own, else the first vehicle's if that may shade the solid, else null.
    [[nodiscard]] const ShadowMap* map_on(const DrawnSolid& solid, const Pass& pass) const;
    void bind_first_vehicle() const;

    // As draw() left them, if this frame has them. Both change the framebuffer.
    [[nodiscard]] const Image<float>& read_first_vehicle(const Pass& pass);
    [[nodiscard]] const Image<float>& read_atlas(const Pass& pass);

private:
    void draw_atlas(Pass& pass, SolidMeshes& meshes);

    std::optional<ShadowMap> first_vehicle_;
    std::optional<ShadowMap> atlas_;
    Buffer atlas_block_;
    std::vector<ShadedStructure> structures_;
    std::vector<std::optional<ShadowMap>> structure_maps_;  // one for each
    Image<float> first_vehicle_read_;
    Image<float> atlas_read_;
};

}  // namespace eyepoint
