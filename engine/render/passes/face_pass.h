// The faces that a scene lists, under cell or stripe texture.
#pragma once

#include "render/gl/map_textures.h"
#include "render/passes/pass.h"
#include "scene/drawing/cell_quads.h"

namespace eyepoint {

class FacePass {
public:
    // Their opaque cells. In a survey, all that is half opaque.
    void draw_cores(Pass& pass);
    // All the rest, of these of the list's layers.
    void draw_layers(Pass& pass, std::size_t first, std::size_t end);

private:
    void draw(Pass& pass, std::span<const Layer> layers, bool cores);
    void use_style(Pass& pass, const FaceStyle& style, bool cores, const ShadowSet& shadows);
    void load_transforms(const std::shared_ptr<const TransformMaps>& maps);

    MapTextures maps_;
    std::weak_ptr<const TransformMaps> loaded_;
    GlTexture transforms_{{.size = {256, 2 * TransformMaps::tables_per_bank}}};
    Geometry geometry_{3, 3, 4, 3, 2};
};

}  // namespace eyepoint
