// Endless fields of objects. Each is made a square page at a time, from its seed, when someone comes near.
#pragma once

#include <functional>

#include "core/page_cache.h"
#include "scene/objects.h"

namespace eyepoint {

class Scatter {
public:
    struct Layout {
        double page_m = 100.0;
        double range_m = 100.0;  // nothing is drawn from farther off
        double largest_m = 1.0;  // no object reaches farther from its place, or stands higher
        bool on_ground = true;
    };
    using MakePage = std::function<Node(ivec2 cell, const Area& area)>;

    Scatter(const Layout& layout, MakePage make)
        : layout_{layout},
          make_{std::move(make)},
          pages_{std::make_unique<PageCache<Node>>(
              static_cast<std::size_t>(square(2.0 * layout.range_m / layout.page_m + 4.0)))} {}

    [[nodiscard]] const Layout& layout() const { return layout_; }
    [[nodiscard]] std::shared_ptr<const Node> page(ivec2 cell) const {
        return pages_->get({0, cell},
                           [&] { return organised(make_(cell, cell_area(cell, layout_.page_m))); });
    }

    // Calls visit(ivec2) for each page that may be drawn from a place.
    template <class Visit>
    void for_each_in_range(Place place, const Visit& visit) const {
        for_each_cell(Area::around(place, layout_.range_m), layout_.page_m, [&](ivec2 cell) {
            if (cell_area(cell, layout_.page_m).distance_m(place) < layout_.range_m) visit(cell);
        });
    }

private:
    Layout layout_;
    MakePage make_;
    std::unique_ptr<PageCache<Node>> pages_;
};

}  // namespace eyepoint
