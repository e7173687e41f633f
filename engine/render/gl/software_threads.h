#pragma once

namespace eyepoint {

// Gives each drawing thread of a software OpenGL a core of its own, if there is one thread for each core.
// Linux often wakes two of them on one core, and leaves another idle for the length of a pass.
void spread_drawing_threads();

}  // namespace eyepoint
