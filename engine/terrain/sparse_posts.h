// Forms that are much larger than a patch's spacing are worked out at every fourth post, and filled in
// between.
#pragma once

#include "terrain/relief.h"

namespace eyepoint {

// A blank patch round this one. Where origins are whole spacings from the world's, neighbours share their
// sparse posts, and so agree along their borders.
[[nodiscard]] HeightPatch sparse_posts_round(const HeightPatch& patch);

// `sparse` must be what sparse_posts_round() gave for the patch.
void add_between_posts(const HeightPatch& sparse, HeightPatch& patch);

// What Relief::add_to() would add, to within a hundredth of the height of its smallest smooth forms.
void add_for_drawing(const Relief& relief, HeightPatch& patch);

}  // namespace eyepoint
