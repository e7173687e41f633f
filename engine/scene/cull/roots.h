// Finds the trees of objects that a view must walk.
#pragma once

#include "core/pager.h"
#include "scene/cull/object_processors.h"
#include "scene/world/snapshot.h"

namespace eyepoint {

// With `requests`, pages that are not ready are left out and requested, all round the eye and a little past
// their range, so that they are there before they can be seen. With none, those in view are made now.
[[nodiscard]] std::vector<Root> roots_for(const World& world, const Snapshot& snapshot,
                                          const Traversal& traversal, PageRequests* requests);

}  // namespace eyepoint
