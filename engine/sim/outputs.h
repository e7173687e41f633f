// Which of a frame's pictures are wanted.
#pragma once

namespace eyepoint {

enum class Outputs { colour, all };  // depth and labels take a second run of the passes

// Whether Pictures::linear is filled in as well. Only OpenGL can give it.
enum class LinearLight { left_out, included };

}  // namespace eyepoint
