// Shades the terrain where OpenGL is in software, in place of GroundPass.
#pragma once

#include "render/passes/pass.h"
#include "render/software/ground_scan.h"
#include "scene/drawing/detail_sheets.h"

namespace eyepoint {

class GroundScanPass {
public:
    // `picture` is room to work in, which other passes may use too.
    explicit GroundScanPass(Image<Rgba8>& picture) : picture_{picture} {}

    // It knows only built-in detail maps, with the usual switches of cell texture. With narrow vectors the
    // shader is the quicker.
    [[nodiscard]] static bool suits(const Pass& pass);

    // `colour` is the bound framebuffer's, and `depths` are those of the ground alone.
    void draw(const Pass& pass, const GlTexture& colour, const Image<float>& depths, Painted painted,
              const Image<float>& vehicle_shadow_map, const Image<float>* shadow_atlas = nullptr,
              const Image<float>* lamp_maps = nullptr);

private:
    Image<Rgba8> sheets_;
    SheetRecipe sheets_of_;
    Image<Rgba8>& picture_;
};

}  // namespace eyepoint
