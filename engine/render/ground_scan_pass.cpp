#include "render/ground_scan_pass.h"

#include "render/shadow_bounds.h"
#include "render/wide_vectors.h"
#include "scene/ground_detail.h"
#include "scene/parallel.h"
#include "texture/level_sheets.h"

namespace eyepoint {

bool GroundScanPass::suits(const Pass& pass) {
    const WorldPlan& plan = pass.list.world->plan();
    return pass.on("scan_ground") && has_wide_vectors() && pass.scans_cells() && pass.on("sharp_ground") &&
           !plan.ground.map && plan.ground.pattern == no_pattern;
}

void GroundScanPass::keep_sheets_up_with(const DrawList& list) {
    const std::pair wanted{GroundDetail::of(list.world->plan()).map, list.settings.tile_blend_cells()};
    if (std::exchange(sheets_of_, wanted) == wanted) return;
    const CellMap map = blend_tile_edges(*wanted.first, wanted.second);
    const ivec2 size = repeat_sheet_size(map.size());
    sheets_ = Image<Rgba8>{size * ivec2{1, repeat_sheets}};
    for_each_index(repeat_sheets, [&](std::size_t index) {
        const auto step = static_cast<int>(index);
        std::ranges::copy(repeat_sheet(map, step).values(), sheets_.row(step * size.y));
    });
}

void GroundScanPass::draw(const Pass& pass, const GlTexture& colour, const Image<float>& depths,
                          Painted painted, const Image<float>& vehicle_shadow_map) {
    keep_sheets_up_with(pass.list);
    if (painted.anything) read_pixels(pass.size_px, GL_BGRA, GL_UNSIGNED_BYTE, picture_);
    if (picture_.size() != pass.size_px) picture_ = Image<Rgba8>{pass.size_px};
    const PixelBox shaded =
        pass.shadow_define().defined ? vehicle_shadow_bounds(pass.list, pass.size_px) : PixelBox{};
    scan_ground({pass.list, pass.frame, depths, painted, sheets_, vehicle_shadow_map, shaded}, picture_);
    colour.write(picture_, ivec2{0}, 0);
}

}  // namespace eyepoint
