// Least-squares fits of Lagrange regions to measured heights.
#pragma once

#include <memory>
#include <optional>

#include "terrain/lagrange.h"

namespace eyepoint {

// The closest regions that span `posts_per_region` spacings, which must be at least 4 and divide the patch.
[[nodiscard]] StoredRegions fit_regions(const HeightPatch& patch, int posts_per_region);

// Each side of a patch for fit_terrain has a multiple of this many spacings.
inline constexpr int largest_region_posts = 64;

struct FittedTerrain {
    double base_height_m = 0.0;

    // From large regions to small. Each fits what the larger left, so a distant view can stop early.
    std::vector<std::shared_ptr<const StoredRegions>> layers;

    [[nodiscard]] std::vector<std::shared_ptr<const Relief>> reliefs() const {
        return {layers.begin(), layers.end()};
    }
};

// An empty patch of whole regions that holds an area and a margin. Its posts are as close as the limits
// allow.
struct PatchLimits {
    double finest_spacing_m;
    double most_posts;
    double most_posts_a_side;
};
[[nodiscard]] HeightPatch patch_to_fit(const Area& area, const PatchLimits& limits, int margin_posts);

// Fits regions of three sizes. Posts that are NaN are filled smoothly from their surroundings, and within
// `margin_posts` of the patch's edge the ground eases to a level plain, so that it ends in no cliff.
[[nodiscard]] FittedTerrain fit_terrain(HeightPatch patch, int margin_posts);
// The plain is at this height, or else at the mean of the edge.
[[nodiscard]] FittedTerrain fit_terrain(HeightPatch patch, int margin_posts, std::optional<double> plain_m);

}  // namespace eyepoint
