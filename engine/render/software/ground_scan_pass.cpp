#include "render/software/ground_scan_pass.h"

#include "render/software/scannable_cells.h"
#include "scene/frame/shadow_box.h"

namespace eyepoint {
namespace {

std::vector<ScanShadow> scan_shadows_of(const Pass& pass) {
    const std::vector<PixelBox> boxes = atlas_shadow_bounds(pass.list, pass.atlas, pass.size_px);
    std::vector<ScanShadow> shadows;
    shadows.reserve(boxes.size());
    for (const ShadowTile& tile : pass.atlas.tiles)
        shadows.push_back(
            {boxes[shadows.size()], tile, to_shadow_box(tile.vehicle->bound, pass.list.light.sun_direction)});
    return shadows;
}

}  // namespace

bool GroundScanPass::suits(const Pass& pass) {
    return pass.options.scan.ground && pass.in_software && pass.shaders.capabilities().wide_vectors &&
           cells_scannable(pass) && pass.options.sharp_ground && !pass.scenery.ground_detail.own;
}

void GroundScanPass::draw(const Pass& pass, const GlTexture& colour, const Image<float>& depths,
                          Painted painted, const Image<float>& vehicle_shadow_map,
                          const Image<float>* shadow_atlas, const Image<float>* lamp_maps) {
    if (const SheetRecipe recipe = SheetRecipe::of(pass.list); std::exchange(sheets_of_, recipe) != recipe)
        sheets_ = recipe.make();
    if (painted.anything) read_pixels(pass.size_px, GL_BGRA, GL_UNSIGNED_BYTE, picture_);
    if (picture_.size() != pass.size_px) picture_ = Image<Rgba8>{pass.size_px};
    const std::vector<ScanShadow> others =
        shadow_atlas != nullptr ? scan_shadows_of(pass) : std::vector<ScanShadow>{};
    scan_ground({pass.list, pass.frame, depths, painted, sheets_, vehicle_shadow_map, pass.shaded_box(),
                 shadow_atlas, others, lamp_maps},
                picture_);
    colour.write(picture_, ivec2{0}, 0);
}

}  // namespace eyepoint
