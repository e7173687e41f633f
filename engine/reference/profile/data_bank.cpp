#include "reference/profile/data_bank.h"

#include "terrain/fit.h"

namespace eyepoint::profile {
namespace {

constexpr int page_corners = 32;   // along each side
constexpr int margin_regions = 2;  // fitted too, so that a page's outer corners suit its neighbours' regions

}  // namespace

const Corner& DataBank::Pointer::read(const DataBank& bank, int level, ivec2 corner) {
    const ivec2 within = corner & (page_corners - 1);
    if (const PageKey key{level, (corner - within) / page_corners}; key != key_) {
        page_ = bank.pages_.get(key, [&] { return bank.fit(key); });
        key_ = key;
    }
    return (*page_)[colour_of(corner)](within.x / 2, within.y / 2);
}

DataBank::Page DataBank::fit(const PageKey& key) const {
    const double size_m = region_m(key.level);
    const ivec2 posts{(page_corners - 1 + 2 * margin_regions) * posts_per_region + 1};
    const StoredRegions regions =
        fit_regions(terrain_.patch(dvec2{key.cell * page_corners - margin_regions} * size_m,
                                   size_m / posts_per_region, posts),
                    posts_per_region);
    Page page;
    for (const ivec2 first : {ivec2{0, 0}, {1, 0}, {0, 1}, {1, 1}})
        page[colour_of(first)] = Image<Corner>::from(ivec2{page_corners / 2}, [&](int x, int y) {
            return regions.corner(first + 2 * ivec2{x, y} + margin_regions);
        });
    return page;
}

}  // namespace eyepoint::profile
