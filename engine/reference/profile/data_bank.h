// The terrain's polynomial coefficients, at one size of region for each level. They are fitted a page at a
// time, as sweeps come to them, and stored on four interlaced arrays (the report's figure 21).
#pragma once

#include <array>

#include "core/page_cache.h"
#include "terrain/lagrange.h"
#include "terrain/terrain.h"

namespace eyepoint::profile {

// Which of the four arrays holds a corner. Every region has one corner of each colour.
[[nodiscard]] inline std::size_t colour_of(ivec2 corner) {
    return static_cast<std::size_t>((corner.x & 1) + 2 * (corner.y & 1));
}

// Any thread may use it.
class DataBank {
public:
    static constexpr int posts_per_region = 4;

    DataBank(Terrain terrain, double finest_post_m)
        : terrain_{std::move(terrain)}, finest_post_m_{finest_post_m} {}

    [[nodiscard]] double region_m(int level) const {
        return posts_per_region * finest_post_m_ * (1 << level);
    }

    // Keeps the page that it last read, so that most reads take no lock.
    class Pointer {
    public:
        [[nodiscard]] const Corner& read(const DataBank& bank, int level, ivec2 corner);

    private:
        PageKey key_{-1};
        std::shared_ptr<const std::array<Image<Corner>, 4>> page_;
    };

private:
    using Page = std::array<Image<Corner>, 4>;

    [[nodiscard]] Page fit(const PageKey& key) const;

    Terrain terrain_;
    double finest_post_m_;
    mutable PageCache<Page> pages_{1024};
};

}  // namespace eyepoint::profile
