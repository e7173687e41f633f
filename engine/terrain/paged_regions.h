// Lagrange regions that are fitted a page at a time, as they are asked for, and forgotten when they are not.
#pragma once

#include <functional>

#include "core/page_cache.h"
#include "terrain/lagrange.h"

namespace eyepoint {

// Each corner belongs to one page, so regions join as smoothly across pages as within them.
class PagedRegions final : public Regions {
public:
    // Fills a patch with the heights to fit. Any thread may call it, and it must always give the same.
    using Measure = std::function<void(HeightPatch&)>;

    // It is 0 outside the area.
    PagedRegions(const Area& area, double post_spacing_m, Measure measure);

    [[nodiscard]] Corner corner(ivec2 index) const override;

private:
    [[nodiscard]] StoredRegions fit_page(ivec2 cell) const;

    Area area_;
    double spacing_m_;
    Measure measure_;
    mutable PageCache<StoredRegions> pages_;
};

}  // namespace eyepoint
