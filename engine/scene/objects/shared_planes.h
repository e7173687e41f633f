// Parts quadrics that overlap by a plane that both have, so that each lies wholly on its own side.
#pragma once

#include "scene/objects/shapes.h"

namespace eyepoint {

// The plane holds the curve where two meet if they differ only in place and size; otherwise it runs close to
// it. Each takes its deepest neighbours first, for as long as both have planes to spare. A hill that is
// wholly within another is dropped.
void share_planes(std::vector<Quadric>& quadrics, bool seamless);

// Parts hills from level ground in the same way, a little below it.
void cut_off_below(std::span<Quadric> hills, double ground_m);

}  // namespace eyepoint
