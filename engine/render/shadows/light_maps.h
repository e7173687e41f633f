// Depth as the sun sees it round the eye, in cascades, and as each lamp sees it.
#pragma once

#include <functional>

#include "render/passes/shadow_maps.h"
#include "render/shadows/caster_triangles.h"

namespace eyepoint {

class LightMaps {
public:
    // Changes the framebuffer and viewport, and leaves the maps bound.
    void draw(Pass& pass, SolidMeshes& meshes);
    // The lamps' squares, side by side; null if they cast no shadows. It changes the framebuffer.
    [[nodiscard]] const Image<float>* read_lamps(const Pass& pass);

private:
    // One square of the bound map.
    struct Square {
        ivec2 corner;
        int texels;
        glm::mat4 to_map;  // to clip space
        // The width of a texel at a caster, which is infinite if that is outside the square.
        std::function<double(const Sphere&)> texel_m;
    };

    void draw_cascades(Pass& pass, SolidMeshes& meshes);
    void draw_lamps(Pass& pass, SolidMeshes& meshes);
    void draw_square(Pass& pass, SolidMeshes& meshes, const Features& casters,
                     const CasterTriangles& triangles, const Square& square);
    void load_tree_maps(const std::shared_ptr<const Flora>& flora, std::span<const Tree> trees);

    std::optional<ShadowMap> sun_;
    std::optional<ShadowMap> lamps_;
    Image<float> lamps_read_;
    Geometry geometry_{3, 4};
    std::weak_ptr<const Flora> flora_;
    std::optional<GlTexture> tree_maps_;
    std::vector<bool> loaded_;  // of each pattern
};

}  // namespace eyepoint
