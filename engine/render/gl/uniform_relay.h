// Mesa's software renderer reads a fragment shader's uniforms one lane at a time, some 25 instructions for
// each float, and a flat input in two. So for it, a shader that says `#pragma relay_uniforms` has the vertex
// shader hand them on. A GPU takes the shaders as they are written.
#pragma once

#include <string>

namespace eyepoint {

struct ProgramSource {
    std::string vertex;
    std::string fragment;
};

// The vertex shader must declare any uniform block that the fragment shader does.
[[nodiscard]] ProgramSource with_uniforms_relayed(const ProgramSource& source);

}  // namespace eyepoint
