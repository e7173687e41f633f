#include "terrain/paged_regions.h"

#include "terrain/fit.h"

namespace eyepoint {
namespace {

constexpr int region_posts = 4;
constexpr int page_regions = 48;
constexpr int page_margin = 4;           // regions, over which a fit forgets where its patch ends
constexpr std::size_t pages_kept = 256;  // 60 MB

}  // namespace

PagedRegions::PagedRegions(const Area& area, double post_spacing_m, Measure measure)
    : Regions{Place{0.0}, region_posts * post_spacing_m},
      area_{area},
      spacing_m_{post_spacing_m},
      measure_{std::move(measure)},
      pages_{pages_kept} {}

StoredRegions PagedRegions::fit_page(ivec2 cell) const {
    HeightPatch patch{dvec2{cell * page_regions - page_margin} * (region_posts * spacing_m_), spacing_m_,
                      Image<double>{ivec2{region_posts * (page_regions + 2 * page_margin) + 1}}};
    measure_(patch);
    return fit_regions(patch, region_posts);
}

Corner PagedRegions::corner(ivec2 index) const {
    if (area_.distance_m(dvec2{index} * (region_posts * spacing_m_)) > region_posts * spacing_m_) return {};
    const ivec2 cell = floor_to_int(dvec2{index} / double{page_regions});
    return pages_.get({0, cell}, [&] { return fit_page(cell); })
        ->corner(index - cell * page_regions + page_margin);
}

}  // namespace eyepoint
