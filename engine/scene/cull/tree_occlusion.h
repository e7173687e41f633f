// In a forest nearly every tree stands behind many others, and drawing them all would be most of a frame.
#pragma once

#include "core/view.h"
#include "scene/cull/object_list.h"

namespace eyepoint {

// Passes light through the trees, which must run from near to far, on a coarse grid of bearings and slopes.
// Drops those that next to none reaches, and trims the rest to the heights that show. The picture is drawn at
// `scale` times the view's size.
void drop_hidden_trees(std::vector<DrawnTree>& trees, const Flora& flora, const View& view, double scale);

}  // namespace eyepoint
