// The shaders' own functions of light and air, compiled as C++. The machines take their lighting from these,
// so that their pictures differ from OpenGL's only by what their hardware does.
#pragma once

#include "scene/frame_block.h"

namespace eyepoint::glsl {

using glm::abs;
using glm::acos;
using glm::clamp;
using glm::cos;
using glm::degrees;
using glm::exp;
using glm::floatBitsToInt;
using glm::floor;
using glm::fract;
using glm::log2;
using glm::mat2;
using glm::max;
using glm::min;
using glm::mix;
using glm::smoothstep;
using glm::sqrt;
using glm::step;

// GLSL has no const members, so these cannot be const; none changes anything.
struct Shading : FrameBlock {
    explicit Shading(const DrawList& list) : FrameBlock{of(list, list.view.size_px, true)} {}

    // clang-format off
#include "shaders/common/cell.glsl"
#include "shaders/common/gardner.glsl"
#include "shaders/common/haze.glsl"
#include "shaders/common/regolith.glsl"
#include "shaders/common/light.glsl"
#include "shaders/common/ground.glsl"
    // clang-format on
};

}  // namespace eyepoint::glsl
