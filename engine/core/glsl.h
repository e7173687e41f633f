// GLSL's built-in functions, for the files of shaders/common that are also C++. Include those within a struct
// in this namespace, which makes their functions inline.
#pragma once

#include <glm/mat2x2.hpp>
#include <glm/mat3x4.hpp>

#include "core/math.h"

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
using glm::intBitsToFloat;
using glm::log2;
using glm::mat2;
using glm::max;
using glm::min;
using glm::mix;
using glm::round;
using glm::smoothstep;
using glm::sqrt;
using glm::step;
using glm::uint;

}  // namespace eyepoint::glsl
