// What hard_edge.frag does, by scan lines on the CPU. Few pixels lie on an edge, and a software OpenGL must
// run the whole shader on all the rest too. It uses no OpenGL.
#pragma once

#include "core/image.h"
#include "render/passes/opacity.h"

namespace eyepoint {

// Smooths the jagged edges (aliasing) where `hard` breaks, and those on plain solids, on all cores, unless
// something soft is `nearest` there. That may be wider than the other two. Red and blue may be either way
// round.
void smooth_edges(const Image<float>& hard, const Image<float>& nearest, Image<Rgba8>& picture);

}  // namespace eyepoint
