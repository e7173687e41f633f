// Tells a map's water, roads and far woods from the rest of the ground, in a picture of labels.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

// The depths are along the optical axis, and both images have their top row first.
void label_mapped_ground(const DrawList& list, const Image<float>& depths_m, Image<Label>& labels);

}  // namespace eyepoint
