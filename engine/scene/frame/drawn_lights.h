// How bright each light point looks from an eye.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

// Those in view, from far to near.
[[nodiscard]] std::vector<DrawnLight> lights_seen(const DrawList& list);
// The same, as the snapshot has switched them, and with its own.
[[nodiscard]] std::vector<DrawnLight> lights_seen(const DrawList& list, const Snapshot& snapshot);

}  // namespace eyepoint
