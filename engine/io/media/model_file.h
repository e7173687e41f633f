// glTF 2.0 models, as .gltf or .glb.
#pragma once

#include <filesystem>

#include "scene/objects/objects.h"

namespace eyepoint {

inline constexpr std::size_t most_model_triangles = 2'000'000;  // with a shared mesh counted once
inline constexpr std::size_t most_placed_model_triangles = 20'000'000;

// Its front faces north. Each of the file's nodes keeps its name and its origin, but has the whole model's
// axes. What is not drawn is named in one warning. Throws InputError.
[[nodiscard]] SharedNode read_model(const std::filesystem::path& path, Label label);

}  // namespace eyepoint
