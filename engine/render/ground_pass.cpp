#include "render/ground_pass.h"

#include "render/shadow_bounds.h"
#include "texture/ground_maps.h"

namespace eyepoint {

void GroundPass::load_tiles(const GroundList& ground) {
    const int window = ground.window_tiles;
    const auto slots = static_cast<std::size_t>(ground.grid.levels * square(window));
    if (!tiles_ || slots_.size() != slots) {
        tiles_.reset();
        tiles_.emplace(TextureDescription{
            .size = ivec2{window * tile_texels}, .layers = ground.grid.levels, .wrap = GL_REPEAT});
        slots_.assign(slots, {});
    }
    for (const PaintedTile& tile : ground.paint) {
        const ivec2 slot = tile.key.cell & (window - 1);
        auto& held = slots_[static_cast<std::size_t>((tile.key.level * window + slot.y) * window + slot.x)];
        if (held.lock() == tile.texels) continue;
        tiles_->write(*tile.texels, slot * tile_texels, tile.key.level);
        held = tile.texels;
    }
}

void GroundPass::prepare(const Pass& pass) {
    load_tiles(pass.list.ground);
    const std::pair kind{pass.list.surface, pass.on("tile_blend")};
    if (!detail_ || kind != detail_kind_) {
        const Image<vec4> painted = paint_ground_detail(kind.first, Seed{});
        const CellMap map = plain_cell_map(kind.second ? blend_tile_edges(painted) : painted);
        detail_.emplace(TextureDescription{
            .size = painted.size(), .levels = static_cast<int>(map.levels.size()), .wrap = GL_REPEAT});
        detail_->write(map);
        detail_kind_ = kind;
    }
    tiles_->bind(Unit::tiles, {.smooth = pass.on("cell_smoothing")});
    detail_->bind(Unit::detail, pass.cell_filter());
}

void GroundPass::draw(Pass& pass, const GlTexture& opaque_depth) const {
    opaque_depth.bind(Unit::opaque_depth);
    const auto shade = [&](ivec2 low, ivec2 high) {
        if (low.x >= high.x || low.y >= high.y) return;
        glScissor(low.x, low.y, high.x - low.x, high.y - low.y);
        draw_screen(no_attributes_, GL_LESS);
    };
    const ivec2 size = opaque_depth.size();
    const auto [low, high] =
        pass.shadow_define().defined ? vehicle_shadow_bounds(pass.list, size) : PixelBox{};
    glEnable(GL_SCISSOR_TEST);
    use_program(pass, pass.shadow_define());
    shade(low, high);
    use_program(pass, {.defined = false});
    shade({0, 0}, {size.x, low.y});
    shade({0, low.y}, {low.x, high.y});
    shade({high.x, low.y}, {size.x, high.y});
    shade({0, high.y}, size);
    glDisable(GL_SCISSOR_TEST);
}

void GroundPass::use_program(Pass& pass, Define shadow) {
    const bool moon = pass.list.body == Body::moon;
    const Program& program = pass.shaders.use("screen.vert", "ground.frag",
                                              {pass.survey_define(),
                                               shadow,
                                               {"MOON", moon},
                                               {"LOD_BLEND", pass.on("lod_blend")},
                                               {"CELL_TEXTURE", pass.on("cell_texture")}});
    const GroundList& ground = pass.list.ground;
    const double window_texels = ground.window_tiles * tile_texels;
    program.set("tile_layout", vec4{1.0 / (ground.reach_texels() * ground.grid.finest_texel_m),
                                    1.0 / (window_texels * ground.grid.finest_texel_m), 0.5 / window_texels,
                                    ground.grid.levels - 1});
    const Place eye{pass.list.view.eye.position_m};
    const Place round_part = glm::floor(eye / 16.0) * 16.0;
    program.set("eye_place_m", vec4{round_part, eye - round_part});

    const dvec2 repeats_per_m = 1.0 / (moon ? dvec2{3.1, 27.0} : dvec2{5.3, 61.0});
    const glm::dmat2 coarse_turn{0.8, 0.6, -0.6, 0.8};  // as in the shader
    program.set("detail_scales", vec4{repeats_per_m, glm::log2(repeats_per_m * double{ground_detail_cells})});
    program.set("detail_start",
                vec4{glm::fract(eye * repeats_per_m.x), glm::fract(coarse_turn * eye * repeats_per_m.y)});
}

}  // namespace eyepoint
