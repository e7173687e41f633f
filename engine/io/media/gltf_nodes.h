// Where a glTF file's nodes, instances and joints stand. Matrices are in the file's own axes.
#pragma once

#include <optional>

#include "core/frames.h"
#include "io/media/gltf_document.h"

namespace eyepoint {

inline constexpr std::size_t most_model_nodes = 100'000;
inline constexpr std::size_t most_model_parts =
    500'000;  // primitives, counted each time that they are placed
inline constexpr int deepest_model_node = 64;

// From the node's space to its parent's. Throws InputError.
[[nodiscard]] glm::dmat4 matrix_of_gltf_node(const GltfValue& node);

// Each function throws InputError.
class GltfNodes {
public:
    explicit GltfNodes(GltfDocument& file);

    // The numbers of the nodes at the top of the default scene, or else of the first. With no scene, those of
    // all that have no parent.
    [[nodiscard]] std::vector<std::size_t> roots() const;
    // From each of a node's instances to the node. Without EXT_mesh_gpu_instancing there is one.
    [[nodiscard]] std::vector<glm::dmat4> instances_of(const GltfValue& node) const;
    // For each joint of the skin that `index` names, from the skinned mesh to the whole model.
    [[nodiscard]] std::span<const glm::dmat4> joints_of(const GltfValue& index);

private:
    [[nodiscard]] const glm::dmat4& whole_matrix_of(std::size_t node, int depth);

    GltfDocument& file_;
    std::vector<std::optional<std::size_t>> parents_;
    std::map<std::size_t, glm::dmat4> whole_matrices_;
    std::map<std::size_t, std::vector<glm::dmat4>> skins_;
};

}  // namespace eyepoint
