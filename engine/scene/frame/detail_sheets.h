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
        return {GroundDetail::of(list.world->plan()).map, list.settings.tile_blend_cells()};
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

// Under a pattern, the fine map is only for judging a hover by.
[[nodiscard]] inline float fine_detail_share(const DrawList& list) {
    if (list.world->plan().ground.pattern == no_pattern) return 1.0f;
    const dvec3& eye_m = list.view.eye.position_m;
    return static_cast<float>(ease(60.0, 25.0, eye_m.z - list.world->terrain().height_m(Place{eye_m})));
}

}  // namespace eyepoint
