// Turns a glTF primitive into a mesh, in the one pose that its file gives it.
#pragma once

#include "io/media/gltf_material.h"

namespace eyepoint {

struct GltfPose {
    std::vector<double> weights;         // of the morph targets
    std::span<const glm::dmat4> joints;  // of the skin, if there is one: from the mesh to the whole model
    glm::dmat4 matrix{1.0};              // then to the space of the mesh that is made
};

inline constexpr double model_reach_m = 100'000.0;

// The matrix that turns normals as `linear` turns points. It holds also where that flattens a mesh.
[[nodiscard]] glm::dmat3 normal_matrix_of(const glm::dmat3& linear);

// The mesh is empty for points and lines. `room_triangles` is what is left of the model's limit. Throws
// InputError.
[[nodiscard]] Mesh read_gltf_mesh(GltfDocument& file, const GltfValue& primitive,
                                  const GltfMaterial& material, const GltfPose& pose,
                                  std::size_t room_triangles);

}  // namespace eyepoint
