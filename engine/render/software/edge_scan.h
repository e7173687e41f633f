// What hard_edge.frag does, by scan lines on the CPU. Few pixels lie on an edge, and a software OpenGL must
// run the whole shader on all the rest too. It uses no OpenGL.
#pragma once

#include "core/image.h"

namespace eyepoint {

// The alpha of an opaque solid that has no texture, so that any step in its colour is an edge.
inline constexpr std::uint8_t plain_solid_alpha = 254;

// Smooths the stairs where `hard` breaks, and those on plain solids, on all cores, unless something soft is
// `nearest` there. The three are of one size. Red and blue may be either way round.
void smooth_edges(const Image<float>& hard, const Image<float>& nearest, Image<Rgba8>& picture);

}  // namespace eyepoint
