// The shaders' own functions of light and air, compiled as C++. The machines take their lighting from these,
// so that their pictures differ from OpenGL's only by what their hardware does.
#pragma once

#include "core/glsl.h"
#include "scene/frame_block.h"
#include "scene/quadric_facts.h"

namespace eyepoint::glsl {

// GLSL has no const members, so these cannot be const; none changes anything.
struct Shading : FrameBlock {
    explicit Shading(const DrawList& list) : FrameBlock{of(list, list.view.size_px, true)} {}

    // clang-format off
#include "shaders/common/cell.glsl"
#include "shaders/common/gardner.glsl"
#include "shaders/common/haze.glsl"
#include "shaders/common/level_sheets.glsl"
#include "shaders/common/regolith.glsl"
#define FOG
#include "shaders/common/light.glsl"
#undef FOG
#include "shaders/common/ground.glsl"
#include "shaders/common/quadric_light.glsl"
#include "shaders/common/sky_object.glsl"
    // clang-format on
};

}  // namespace eyepoint::glsl
