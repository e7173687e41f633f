#include "render/software/ground_scan_pass.h"

#include "render/gl/wide_vectors.h"

namespace eyepoint {

bool GroundScanPass::suits(const Pass& pass) {
    const WorldPlan& plan = pass.list.world->plan();
    return pass.on("scan_ground") && has_wide_vectors() && pass.scans_cells() && pass.on("sharp_ground") &&
           !plan.ground.map && plan.ground.pattern == no_pattern;
}

void GroundScanPass::draw(const Pass& pass, const GlTexture& colour, const Image<float>& depths,
                          Painted painted, const Image<float>& vehicle_shadow_map) {
    if (const SheetRecipe recipe = SheetRecipe::of(pass.list); std::exchange(sheets_of_, recipe) != recipe)
        sheets_ = recipe.make();
    if (painted.anything) read_pixels(pass.size_px, GL_BGRA, GL_UNSIGNED_BYTE, picture_);
    if (picture_.size() != pass.size_px) picture_ = Image<Rgba8>{pass.size_px};
    scan_ground({pass.list, pass.frame, depths, painted, sheets_, vehicle_shadow_map, pass.shaded_box()},
                picture_);
    colour.write(picture_, ivec2{0}, 0);
}

}  // namespace eyepoint
