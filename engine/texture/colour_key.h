// Makes one colour of a picture clear.
#pragma once

#include "core/image.h"

namespace eyepoint {

// Pixels within `tolerance` of the key become clear; both are in the picture's own units, from 0 to 1. Where
// its edges were smoothed or compressed, the pixels along them hold some of the key, and would show as a
// fringe. Each takes the colour of what lies just inside it, and is as opaque as it was covered.
void key_out(Image<Rgba8>& picture, vec3 key, float tolerance);

}  // namespace eyepoint
