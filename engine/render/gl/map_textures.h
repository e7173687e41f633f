// Keeps a texture for each cell map in use.
#pragma once

#include <map>
#include <memory>
#include <optional>

#include "render/gl/gl_objects.h"

namespace eyepoint {

class MapTextures {
public:
    // `blend_cells` is the width of tile blending, if the map repeats. Wrap modes belong to a texture, so
    // each `use` of one map within a draw needs its own.
    [[nodiscard]] const GlTexture& of(const std::shared_ptr<const CellMap>& map, bool repeats,
                                      int blend_cells, int use = 0) {
        std::erase_if(held_, [](const auto& entry) { return entry.second.owner.expired(); });
        Held& held = held_[{map.get(), repeats, blend_cells > 0, use}];
        if (!held.texture || held.blend_cells != blend_cells) {
            held.texture.emplace(TextureDescription{.size = map->size(),
                                                    .levels = static_cast<int>(map->levels.size()),
                                                    .wrap = repeats ? GL_REPEAT : GL_CLAMP_TO_EDGE});
            held.texture->write(blend_tile_edges(*map, blend_cells));
            held.owner = map;
            held.blend_cells = blend_cells;
        }
        return *held.texture;
    }

private:
    struct Held {
        std::weak_ptr<const CellMap> owner;
        int blend_cells = 0;
        std::optional<GlTexture> texture;
    };

    std::map<std::tuple<const CellMap*, bool, bool, int>, Held> held_;
};

}  // namespace eyepoint
