#include "scene/world/hills.h"

#include "core/area_tree.h"
#include "core/random.h"
#include "scene/objects/plumb.h"

namespace eyepoint {
namespace {

// A patch with the lowest height of each square of its posts, at every size: a hierarchical z-buffer. A hill
// is not tried at the posts of a square that is already higher.
class RisingPatch {
public:
    explicit RisingPatch(HeightPatch& patch) : patch_{patch} {
        for (ivec2 size = patch.heights_m.size(); size != ivec2{1};) {
            size = (size + 1) / 2;
            const int level = static_cast<int>(lowest_m_.size()) + 1;
            lowest_m_.push_back(Image<double>::from(size, [&](int x, int y) {
                return lowest_quarter_m(level, {x, y});
            }));
        }
    }

    void raise_to(const Plumb& hill) { raise_to(hill, static_cast<int>(lowest_m_.size()), ivec2{0}); }

private:
    // Level 0 is the posts themselves.
    [[nodiscard]] Image<double>& heights_m(int level) {
        return level == 0 ? patch_.heights_m : lowest_m_[static_cast<std::size_t>(level - 1)];
    }
    [[nodiscard]] double lowest_quarter_m(int level, ivec2 square) {
        const Image<double>& finer_m = heights_m(level - 1);
        const ivec2 first = 2 * square;
        const ivec2 last = glm::min(first + 1, finer_m.size() - 1);
        return std::min({finer_m(first.x, first.y), finer_m(last.x, first.y), finer_m(first.x, last.y),
                         finer_m(last.x, last.y)});
    }

    void raise_to(const Plumb& hill, int level, ivec2 square) {
        double& height_m = heights_m(level)(square.x, square.y);
        if (height_m >= hill.summit_m()) return;
        const ivec2 first = square << level;
        const ivec2 last = glm::min((square + 1) << level, patch_.heights_m.size()) - 1;
        const Area area{patch_.place(first.x, first.y), patch_.place(last.x, last.y)};
        if (!hill.may_rise_above(height_m, area)) return;
        if (level == 0) {
            height_m = std::max(height_m, hill.top_m(area.low));
            return;
        }
        const ivec2 end = glm::min(2 * square + 2, heights_m(level - 1).size());
        for (int y = 2 * square.y; y < end.y; ++y)
            for (int x = 2 * square.x; x < end.x; ++x) raise_to(hill, level - 1, {x, y});
        height_m = lowest_quarter_m(level, square);
    }

    HeightPatch& patch_;
    std::vector<Image<double>> lowest_m_;
};

}  // namespace

struct Hills::Index {
    std::vector<Plumb> hills;  // the highest first, since those hide the most
    AreaTree tree;

    explicit Index(std::span<const Quadric> quadrics) : hills(quadrics.begin(), quadrics.end()) {
        // Equals are shuffled: in rows, each would be above all before it over much of its ground.
        Random random{Seed{}};
        for (std::size_t left = hills.size(); left > 1; --left)
            std::swap(hills[left - 1], hills[static_cast<std::size_t>(random.below(static_cast<int>(left)))]);
        std::ranges::stable_sort(hills, std::greater{}, &Plumb::summit_m);
        std::vector<AreaTree::Item> items;
        items.reserve(hills.size());
        for (const Plumb& hill : hills) items.push_back({hill.footprint(), items.size(), hill.summit_m()});
        tree = AreaTree{std::move(items)};
    }
};

Hills::Hills(std::vector<Quadric> quadrics)
    : index_{std::make_shared<const Index>(quadrics)},
      node_{shared(organised({.quadrics = std::move(quadrics), .traits = shared(Traits{.vital = true})}))} {}

double Hills::top_m(Place place) const {
    double top_m = -infinity;
    index_->tree.for_each_above({place, place}, top_m, [&](std::size_t index) {
        const Plumb& hill = index_->hills[index];
        if (hill.may_rise_above(top_m, {place, place})) top_m = std::max(top_m, hill.top_m(place));
    });
    return top_m;
}

void Hills::raise(HeightPatch& patch) const {
    std::vector<std::size_t> over;
    index_->tree.for_each_touching(patch.area(), [&](std::size_t index) { over.push_back(index); });
    if (over.empty() || patch.heights_m.values().empty()) return;
    std::ranges::sort(over);
    RisingPatch rising{patch};
    for (const std::size_t index : over) rising.raise_to(index_->hills[index]);
}

}  // namespace eyepoint
