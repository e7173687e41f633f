#pragma once

#include "texture/tree_painter.h"

namespace eyepoint {

// The pictures that Tree::pattern indexes. They are the same in every scene, and painted on first use.
[[nodiscard]] std::span<const TreePattern> tree_patterns();

}  // namespace eyepoint
