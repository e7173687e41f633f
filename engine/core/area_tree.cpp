#include "core/area_tree.h"

#include <span>

namespace eyepoint {

AreaTree::AreaTree(std::vector<Item> items) : items_{std::move(items)} {
    if (items_.empty()) return;
    branches_.push_back({.end_item = items_.size()});
    for (std::size_t branch = 0; branch < branches_.size(); ++branch) split(branch);
}

// At the median, across the way that the centres are most spread.
void AreaTree::split(std::size_t branch) {
    constexpr std::size_t most_in_leaf = 8;
    const std::size_t first = branches_[branch].first_item;
    const std::span items = std::span{items_}.subspan(first, branches_[branch].end_item - first);
    Item bound{items[0].area, 0, items[0].top_m};
    Area centres = Area::around(items[0].area.centre(), 0.0);
    for (const Item& item : items) {
        bound.area = {glm::min(bound.area.low, item.area.low), glm::max(bound.area.high, item.area.high)};
        bound.top_m = std::max(bound.top_m, item.top_m);
        centres = {glm::min(centres.low, item.area.centre()), glm::max(centres.high, item.area.centre())};
    }
    if (items.size() > most_in_leaf) {
        const dvec2 spread_m = centres.high - centres.low;
        const int axis = spread_m.y > spread_m.x ? 1 : 0;
        std::ranges::nth_element(items, items.begin() + std::ssize(items) / 2, {},
                                 [&](const Item& item) { return item.area.centre()[axis]; });
        bound.index = branches_.size();
        branches_.push_back({{}, first, first + items.size() / 2});
        branches_.push_back({{}, first + items.size() / 2, first + items.size()});
    }
    branches_[branch].bound = bound;
}

}  // namespace eyepoint
