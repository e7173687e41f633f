// The opacities at which the back ends stop blending. Valid as GLSL and as C++.
#if !defined(EYEPOINT_OPACITY_GLSL)
#define EYEPOINT_OPACITY_GLSL

// Of one cell of one tree's face, on the GLSL path. From here up it is drawn early and whole, and writes depth.
const float tree_core_opacity = 0.85f;
// Of all the trees' faces at a pixel together, on the scan-line path. Past this, nothing behind them is drawn.
// It can be the stricter because faces add up to it, where a core must reach its own alone.
const float tree_covered_opacity = 0.92f;
// As tree_core_opacity, for the faces that a scene lists. They have no leaves to hide the difference.
const float face_core_opacity = 0.99f;
// Depth and labels show a cell from here up.
const float survey_opacity = 0.5f;

// In 255ths: the alpha that marks an opaque solid with no texture, so that any step in its colour is an edge.
const int plain_solid_mark = 254;
#endif
