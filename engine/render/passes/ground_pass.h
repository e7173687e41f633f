// Shades the terrain in one pass over the screen, from its depth and the painted tiles.
#pragma once

#include <optional>

#include "render/gl/map_textures.h"
#include "render/passes/pass.h"
#include "scene/drawing/detail_sheets.h"

namespace eyepoint {

class GroundPass {
public:
    // Brings the textures up to date, and binds them.
    void prepare(const Pass& pass);
    void draw(Pass& pass, const GlTexture& opaque_depth) const;

    // For any shader that includes common/ground_tiles.glsl and common/ground_cells.glsl.
    [[nodiscard]] static bool reads_sheets(const Pass& pass);
    static void describe_layout(const Pass& pass, const Program& program);

private:
    static const Program& use_program(Pass& pass, Define shadow, const ShadowSet& others = {});
    void shade(const PixelBox& box) const;
    void shade_round_one_shadow(Pass& pass) const;
    void shade_round_many_shadows(Pass& pass) const;
    void load_tiles(const GroundList& ground);

    VertexArray no_attributes_;
    std::optional<GlTexture> tiles_;
    std::optional<GlTexture> covers_;
    std::vector<std::array<std::weak_ptr<const Image<Rgba8>>, 2>>
        slots_;  // what each square of those two holds
    MapTextures details_;
    std::optional<GlTexture> sheets_;
    SheetRecipe sheets_of_;
};

}  // namespace eyepoint
