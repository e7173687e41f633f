// The helicopter's skin, from outside and from within. All three come from one set of cross-sections, so
// their edges meet.
#pragma once

#include "scene/objects/mesh.h"

namespace eyepoint {

// With holes where the windows are.
[[nodiscard]] Mesh airframe_mesh();
[[nodiscard]] Mesh glazing_mesh();
// The inside of the cabin's walls, its rear wall and its floor.
[[nodiscard]] Mesh lining_mesh();
// Adds a rubber seal round each window, which gives the walls a thickness.
void add_window_frames(Mesh& mesh);

}  // namespace eyepoint
