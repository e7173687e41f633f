// Shades the terrain in one pass over the screen, from its depth and the painted tiles.
#pragma once

#include <optional>

#include "render/map_textures.h"
#include "render/pass.h"

namespace eyepoint {

class GroundPass {
public:
    void bind_detail(const Pass& pass);
    // Brings the textures up to date, and binds them.
    void prepare(const Pass& pass);
    void draw(Pass& pass, const GlTexture& opaque_depth) const;

private:
    static void use_program(Pass& pass, Define shadow);
    void load_tiles(const GroundList& ground);

    VertexArray no_attributes_;
    std::optional<GlTexture> tiles_;
    std::vector<std::weak_ptr<const Image<Rgba8>>> slots_;  // what each square of tiles_ holds
    MapTextures details_;
    std::optional<GlTexture> sheets_;
    std::pair<std::shared_ptr<const CellMap>, int> sheets_of_;  // a map, and the width of its tile blend
};

}  // namespace eyepoint
