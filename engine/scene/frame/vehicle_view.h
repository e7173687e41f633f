// Puts the vehicle in a frame. It is never culled or shed, since its shadow may be in view.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

// `still` holds the live objects that may shade it.
void add_vehicle(DrawList& list, const Figure& vehicle, const World& world, const Node& still,
                 const PaintOptions& options);

}  // namespace eyepoint
