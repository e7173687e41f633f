// A bounding volume hierarchy of rectangles on the map, for finding the few things near a place among many.
#pragma once

#include <vector>

#include "core/place.h"

namespace eyepoint {

[[nodiscard]] inline bool overlap(const Area& a, const Area& b) {
    return a.low.x <= b.high.x && a.high.x >= b.low.x && a.low.y <= b.high.y && a.high.y >= b.low.y;
}

class AreaTree {
public:
    struct Item {
        Area area;
        std::size_t index = 0;  // the caller's own
        double top_m = 0.0;
    };

    AreaTree() = default;
    explicit AreaTree(std::vector<Item> items);

    // Calls visit(index) for each item that touches the area and whose top is above `floor_m`. That is read
    // afresh at each step and the higher branch comes first, so a visitor that raises it cuts the search
    // short.
    template <class Visit>
    void for_each_above(const Area& area, const double& floor_m, const Visit& visit) const {
        if (!branches_.empty()) search(0, area, floor_m, visit);
    }
    template <class Visit>
    void for_each_touching(const Area& area, const Visit& visit) const {
        for_each_above(area, -infinity, visit);
    }

private:
    struct Branch {
        Item bound;  // its index is that of the first of its two branches; 0 for a leaf
        std::size_t first_item = 0;
        std::size_t end_item = 0;
    };

    void split(std::size_t branch);

    template <class Visit>
    void search(std::size_t at, const Area& area, const double& floor_m, const Visit& visit) const {
        const auto wanted = [&](const Item& item) {
            return item.top_m > floor_m && overlap(item.area, area);
        };
        const Branch& branch = branches_[at];
        if (!wanted(branch.bound)) return;
        if (const std::size_t next = branch.bound.index; next != 0) {
            const std::size_t higher = branches_[next + 1].bound.top_m > branches_[next].bound.top_m ? 1 : 0;
            search(next + higher, area, floor_m, visit);
            search(next + 1 - higher, area, floor_m, visit);
            return;
        }
        for (std::size_t item = branch.first_item; item < branch.end_item; ++item)
            if (wanted(items_[item])) visit(items_[item].index);
    }

    std::vector<Item> items_;
    std::vector<Branch> branches_;
};

}  // namespace eyepoint
