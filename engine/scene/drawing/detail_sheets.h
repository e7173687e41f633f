// The ground's detail map, as one frame draws it.
#pragma once

#include "core/parallel.h"
#include "scene/frame/draw_list.h"
#include "scene/ground/ground_detail.h"
#include "texture/level_sheets.h"

namespace eyepoint {

// What the level sheets of the detail map are made from.
struct SheetRecipe {
    std::shared_ptr<const CellMap> map;
    int blend_cells = 0;

    [[nodiscard]] static SheetRecipe of(const DrawList& list) {
        return {list.scenery().ground_detail.map, list.options().cells.tile_blend_cells};
    }
    [[nodiscard]] ivec2 sheet_size() const { return repeat_sheet_size(map->size()); }
    // Each above the last.
    [[nodiscard]] Image<Rgba8> make() const {
        const CellMap blended = blend_tile_edges(*map, blend_cells);
        Image<Rgba8> sheets{sheet_size() * ivec2{1, repeat_sheets}};
        for_each_index(repeat_sheets, [&](std::size_t index) {
            const auto step = static_cast<int>(index);
            std::ranges::copy(repeat_sheet(blended, step).values(), sheets.row(step * sheet_size().y));
        });
        return sheets;
    }

    bool operator==(const SheetRecipe&) const = default;
};

[[nodiscard]] inline float fine_detail_share(const DrawList& list) {
    return list.scenery().fine_detail_share;
}

}  // namespace eyepoint
