#include "render/passes/ground_pass.h"

#include "render/passes/ground_layout.h"
#include "render/passes/quadric_pass.h"

namespace eyepoint {

bool GroundPass::reads_sheets(const Pass& pass) {
    return !pass.scenery.ground_detail.own && pass.options.sharp_ground && pass.options.cells.baked_blends;
}

void GroundPass::load_tiles(const GroundList& ground) {
    const int window = ground.window_tiles;
    const auto slots = static_cast<std::size_t>(ground.painted_levels * square(window));
    const TextureDescription windows{
        .size = ivec2{window * tile_texels}, .layers = ground.painted_levels, .wrap = GL_REPEAT};
    if (!tiles_ || tiles_->size() != windows.size || slots_.size() != slots) {
        tiles_.reset();
        covers_.reset();
        tiles_.emplace(windows);
        slots_.assign(slots, {});
    }
    for (const PaintedTile& tile : ground.paint) {
        const auto load = [&](const GlTexture& texture, const auto& texels, auto& held) {
            if (held.lock() != texels)
                texture.write(*texels, (tile.key.cell & (window - 1)) * tile_texels, tile.key.level);
            held = texels;
        };
        auto& [paint, cover] = slots_[ground.slot_of(tile.key)];
        load(*tiles_, tile.texels, paint);
        if (!tile.cover) continue;
        if (!covers_) covers_.emplace(windows);
        load(*covers_, tile.cover, cover);
    }
}

void GroundPass::prepare(const Pass& pass) {
    if (pass.survey) return;  // it reads no texture
    load_tiles(pass.list.ground);
    tiles_->bind(Unit::tiles, {.smooth = pass.options.cells.smoothing});
    if (covers_) covers_->bind(Unit::covers, {.smooth = pass.options.cells.smoothing});
    const SheetRecipe recipe = SheetRecipe::of(pass.list);
    if (!reads_sheets(pass))
        return details_.of(recipe.map, true, recipe.blend_cells).bind(Unit::detail, pass.cell_filter());
    if (std::exchange(sheets_of_, recipe) != recipe) {
        sheets_.emplace(TextureDescription{.size = recipe.sheet_size(), .layers = repeat_sheets});
        sheets_->write_layers(recipe.make());
    }
    sheets_->bind(Unit::detail_sheets, pass.sheet_filter());
}

void GroundPass::draw(Pass& pass, const GlTexture& opaque_depth) const {
    opaque_depth.bind(Unit::opaque_depth);
    glEnable(GL_SCISSOR_TEST);
    if (pass.atlas.tiles.empty())
        shade_round_one_shadow(pass);
    else
        shade_round_many_shadows(pass);
    glDisable(GL_SCISSOR_TEST);
}

void GroundPass::shade(const PixelBox& box) const {
    if (box.empty()) return;
    glScissor(box.low.x, box.low.y, box.size().x, box.size().y);
    draw_screen(no_attributes_, GL_LESS);
}

void GroundPass::shade_round_one_shadow(Pass& pass) const {
    const ivec2 size = pass.size_px;
    const auto [low, high] = pass.shaded_box();
    use_program(pass, pass.shadow_define());
    shade({low, high});
    use_program(pass, {.defined = false});
    shade({{0, 0}, {size.x, low.y}});
    shade({{0, low.y}, {low.x, high.y}});
    shade({{high.x, low.y}, {size.x, high.y}});
    shade({{0, high.y}, size});
}

// Each part of the picture looks only for the shadows that may fall in it.
void GroundPass::shade_round_many_shadows(Pass& pass) const {
    const std::vector<ShadowRegion> regions = shadow_regions(
        pass.size_px, pass.shaded_box(), atlas_shadow_bounds(pass.list, pass.atlas, pass.size_px));
    for (const bool first : {false, true})
        for (const bool others : {false, true}) {
            const Program* program = nullptr;
            for (const ShadowRegion& region : regions) {
                if (region.first != first || region.others.empty() == others) continue;
                if (program == nullptr)
                    program = &use_program(pass, {pass.shadow_define().name, first}, region.others);
                choose_shadows(*program, region.others);
                shade(region.box);
            }
        }
}

const Program& GroundPass::use_program(Pass& pass, Define shadow, const ShadowSet& others) {
    const bool moon = pass.list.body == Body::moon;
    const GroundDetail& detail = pass.scenery.ground_detail;
    const float fine_share = pass.scenery.fine_detail_share;
    const QuadricFacts pattern = QuadricFacts::of_ground(pass.list);
    const Program& program =
        pass.shaders.use("screen.vert", "ground.frag",
                         {shadow,
                          other_shadows_define(others),
                          pass.rotor_define(),
                          pass.lamp_define(),
                          pass.other_lamps_define(),
                          {"DOWNWASH", pass.list.downwash.w > 0.0f},
                          {"OTHER_DOWNWASHES", !pass.list.other_downwashes.empty()},
                          {"AIRLESS", moon},
                          {"HAPKE", moon && pass.options.hapke},
                          {"ORBIT", pass.list.ground.from_orbit},
                          {"WATER", pass.scenery.has_water && pass.options.water_surface},
                          {"OWN_MAP", detail.own},
                          {"FINE_DETAIL", fine_share > 0.0f},
                          {"PATTERN", pass.scenery.ground_pattern != no_pattern},
                          {"BAKED_BLENDS", reads_sheets(pass)},
                          {"SHARP_GROUND", pass.options.sharp_ground},
                          {"BREAK_REPEATS", pass.options.break_repeats},
                          {"STEEP_ROCK", !moon && !detail.own && pass.options.steep_rock},
                          {"DAPPLED", pass.scenery.has_trees && pass.options.dappled_light}},
                         pass.cell_defines());
    set_pattern_facts(program, pattern);
    program.set("fine_share", fine_share);
    program.set("eye_radii", pass.list.eye_radii());
    program.set("distant_colour", vec4{distant_colour(*detail.map), 1.0f});
    describe_layout(pass, program);
    return program;
}

void GroundPass::describe_layout(const Pass& pass, const Program& program) {
    const GroundLayout layout = GroundLayout::of(pass.list);
    program.set("eye_place_m", layout.eye_place_m);
    program.set("tile_layout", layout.tile_layout);
    program.set("detail_start", layout.detail_start);
    program.set("detail_axes", layout.detail_axes);
    program.set("detail_cells", layout.detail_cells);
    program.set("detail_blocks", layout.detail_blocks);
    program.set("waves", layout.waves);
    program.set("calm_water", layout.calm_water);
}

}  // namespace eyepoint
