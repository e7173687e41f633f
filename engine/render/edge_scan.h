// What hard_edge.frag does, by scan lines on the CPU. Few pixels lie on an edge, and a software OpenGL must
// work through all those of a square to reach them. It uses no OpenGL.
#pragma once

#include "core/image.h"

namespace eyepoint {

// Smooths the stairs where `hard` breaks, on all cores, unless something soft is `nearest` there. The three
// are of one size. Red and blue may be either way round.
void smooth_edges(const Image<float>& hard, const Image<float>& nearest, Image<Rgba8>& picture);

}  // namespace eyepoint
