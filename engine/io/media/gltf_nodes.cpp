#include "io/media/gltf_nodes.h"

#include <glm/gtc/type_ptr.hpp>

#include "io/media/gltf_accessor.h"

namespace eyepoint {
namespace {

// The rotation is a quaternion with w last. One that was stored in bytes is not quite of unit length.
glm::dmat4 gltf_matrix_of(const dvec3& translation, const dvec4& rotation, const dvec3& scale) {
    return glm::scale(glm::translate(glm::dmat4{1.0}, translation) *
                          glm::mat4_cast(glm::normalize(glm::dquat{rotation.w, dvec3{rotation}})),
                      scale);
}

}  // namespace

glm::dmat4 matrix_of_gltf_node(const GltfValue& node) {
    if (node["matrix"]) {
        glm::dmat4 matrix{1.0};
        node["matrix"].read_numbers({glm::value_ptr(matrix), 16});
        return matrix;
    }
    return gltf_matrix_of(node["translation"].vector_or(dvec3{0.0}),
                          node["rotation"].vector_or(dvec4{0.0, 0.0, 0.0, 1.0}),
                          node["scale"].vector_or(dvec3{1.0}));
}

GltfNodes::GltfNodes(GltfDocument& file) : file_{file} {
    const GltfValue nodes = file.root()["nodes"];
    if (nodes.size() > most_model_nodes) nodes.fail(fmt::format("there are over {}", most_model_nodes));
    parents_.resize(nodes.size());
    for (std::size_t parent = 0; parent < nodes.size(); ++parent)
        for (const GltfValue& child : nodes.element(parent)["children"].elements())
            if (file.item("nodes", child)) parents_[child.whole()] = parent;
}

std::vector<std::size_t> GltfNodes::roots() const {
    const GltfValue root = file_.root();
    const GltfValue scene = root["scene"] ? file_.item("scenes", root["scene"]) : root["scenes"].element(0);
    if (!root["scene"] && root["scenes"].size() > 1) file_.leave_out("the scenes after the first");
    std::vector<std::size_t> numbers;
    for (const GltfValue& node : scene["nodes"].elements())
        if (file_.item("nodes", node)) numbers.push_back(node.whole());
    for (std::size_t node = 0; !scene && node < parents_.size(); ++node)
        if (!parents_[node]) numbers.push_back(node);
    return numbers;
}

std::vector<glm::dmat4> GltfNodes::instances_of(const GltfValue& node) const {
    const GltfValue attributes = node.extension("EXT_mesh_gpu_instancing")["attributes"];
    std::optional<std::size_t> count;
    const auto read = [&](std::string_view name, std::size_t width) -> std::optional<GltfAccessor> {
        if (!attributes[name]) return std::nullopt;
        GltfAccessor accessor{file_, attributes[name], width, width};
        if (count && *count != accessor.count()) attributes.fail("their accessors differ in count");
        count = accessor.count();
        return accessor;
    };
    const std::optional<GltfAccessor> translations = read("TRANSLATION", 3);
    const std::optional<GltfAccessor> rotations = read("ROTATION", 4);
    const std::optional<GltfAccessor> scales = read("SCALE", 3);
    if (attributes["_COLOR_0"]) file_.leave_out("the colours of instances");
    if (count.value_or(1) > most_model_parts)
        attributes.fail(fmt::format("there are over {} instances", most_model_parts));
    std::vector<glm::dmat4> matrices(count.value_or(1));
    for (std::size_t i = 0; i < matrices.size(); ++i)
        matrices[i] = gltf_matrix_of(translations ? dvec3{translations->at(i)} : dvec3{0.0},
                                     rotations ? rotations->at(i) : dvec4{0.0, 0.0, 0.0, 1.0},
                                     scales ? dvec3{scales->at(i)} : dvec3{1.0});
    return matrices;
}

const glm::dmat4& GltfNodes::whole_matrix_of(std::size_t node, int depth) {
    if (const auto known = whole_matrices_.find(node); known != whole_matrices_.end()) return known->second;
    const GltfValue value = file_.root()["nodes"].element(node);
    if (depth > deepest_model_node)
        value.fail(fmt::format("it is part of a cycle, or nodes nest over {} deep", deepest_model_node));
    const glm::dmat4 above = parents_[node] ? whole_matrix_of(*parents_[node], depth + 1) : glm::dmat4{1.0};
    return whole_matrices_[node] = above * matrix_of_gltf_node(value);
}

std::span<const glm::dmat4> GltfNodes::joints_of(const GltfValue& index) {
    const GltfValue skin = file_.item("skins", index);
    std::vector<glm::dmat4>& matrices = skins_[index.whole()];
    if (!matrices.empty()) return matrices;
    const GltfValue joints = skin["joints"];
    if (joints.size() == 0) joints.fail("there are none");
    file_.spend(200 * joints.size(), joints);
    for (const GltfValue& joint : joints.elements())
        if (file_.item("nodes", joint)) matrices.push_back(whole_matrix_of(joint.whole(), 1));
    if (const GltfValue named = skin["inverseBindMatrices"]) {
        const GltfAccessor inverses{file_, named, 16, 16};
        if (inverses.count() < matrices.size()) named.fail("there are fewer of them than of joints");
        for (std::size_t i = 0; i < matrices.size(); ++i)
            matrices[i] *=
                glm::dmat4{inverses.at(i, 0), inverses.at(i, 4), inverses.at(i, 8), inverses.at(i, 12)};
    }
    return matrices;
}

}  // namespace eyepoint
