#include "io/media/model_file.h"

#include <array>
#include <bit>

#include "io/media/gltf_mesh.h"
#include "io/media/gltf_nodes.h"
#include "io/text/input_record.h"

namespace eyepoint {
namespace {

constexpr std::size_t most_model_meshes = 100'000;
constexpr std::size_t least_triangles_for_tree = 256;

// From +y up and +z forward.
glm::dmat4 from_gltf_axes() { return glm::dmat4{glm::dmat3{-right_axis, up_axis, forward_axis}}; }

// A placement can turn a mesh and enlarge it, but not stretch, shear or mirror it. Two matrices that give the
// same numbers here differ by no more than a placement, to one part in 10,000.
using ModelDistortion = std::array<double, 9>;

ModelDistortion distortion_by(const glm::dmat3& linear) {
    const dvec3 lengths{glm::length(linear[0]), glm::length(linear[1]), glm::length(linear[2])};
    const glm::dmat3 axes{linear[0] / lengths.x, linear[1] / lengths.y, linear[2] / lengths.z};
    const double volume = glm::determinant(axes);
    if (!(std::abs(volume) > 0.1)) return std::bit_cast<ModelDistortion>(linear);  // too flat to compare
    ModelDistortion numbers{std::log(lengths.y / lengths.x),
                            std::log(lengths.z / lengths.x),
                            glm::dot(axes[0], axes[1]),
                            glm::dot(axes[1], axes[2]),
                            glm::dot(axes[2], axes[0]),
                            std::copysign(1.0, volume),
                            infinity};  // which no matrix has
    for (double& number : numbers) number = std::round(1e4 * number);
    return numbers;
}

class ModelReader {
public:
    ModelReader(const std::filesystem::path& path, Label label) : file_{path}, label_{label} {}

    [[nodiscard]] SharedNode read() {
        const std::string name = std::filesystem::path{file_.source().name}.stem();
        Parts root{.traits = shared(Traits{.name = name})};
        for (const std::size_t node : nodes_.roots())
            root.pointers.push_back(read_node(node, from_gltf_axes(), 1));
        if (file_.root()["animations"].size() > 0) file_.leave_out("animations");
        const std::string left_out = file_.left_out();
        if (placed_triangles_ == 0)
            file_.root().fail("its scene has no triangles" +
                              (left_out.empty() ? "" : "; not drawn: " + left_out));
        if (!left_out.empty()) note_warning(file_.source(), "not drawn: " + left_out);
        return shared(bounded(std::move(root)));
    }

private:
    // A mesh's primitives, with the matrix of its first use worked into their vertices.
    struct Baked {
        glm::dmat3 linear;
        std::vector<std::shared_ptr<const Model>> models;
    };

    [[nodiscard]] std::vector<std::shared_ptr<const Model>> models_of(const GltfValue& mesh,
                                                                      const GltfPose& pose) {
        std::vector<std::shared_ptr<const Model>> models;
        if ((meshes_ += mesh["primitives"].size()) > most_model_meshes)
            mesh.fail(fmt::format("the model has over {} distinct primitives", most_model_meshes));
        for (const GltfValue& primitive : mesh["primitives"].elements()) {
            const GltfMaterial material = materials_.read(primitive);
            Model model = material.model;
            model.label = label_;
            model.fine = read_gltf_mesh(file_, primitive, material, pose, most_model_triangles - triangles_);
            const std::size_t triangles = model.fine.indices.size() / 3;
            if (triangles == 0) continue;
            triangles_ += triangles;
            if (triangles >= least_triangles_for_tree)
                model.tree = std::make_shared<const TriangleTree>(model.fine);
            models.push_back(std::make_shared<const Model>(std::move(model)));
        }
        return models;
    }

    void place(const Baked& baked, const Placement& placement, const GltfValue& node, Parts& parts) {
        for (const std::shared_ptr<const Model>& model : baked.models) {
            if (!(model->fine.radius_m * placement.scale < model_reach_m))
                node.fail("a vertex is over 100 km from its origin");
            if ((placed_triangles_ += model->fine.indices.size() / 3) > most_placed_model_triangles)
                node.fail(fmt::format("with its instances, the model has over {} triangles",
                                      most_placed_model_triangles));
            parts.solids.push_back({model, placement});
        }
    }

    // Of a node that has a mesh. `whole` is from the node's space to the model's.
    void add_solids(const GltfValue& node, const glm::dmat4& whole, Parts& parts) {
        const GltfValue mesh = file_.item("meshes", node["mesh"]);
        const GltfValue weights = node["weights"] ? node["weights"] : mesh["weights"];
        file_.spend(20 * weights.size(), weights);
        GltfPose pose{.weights = std::vector<double>(weights.size())};
        weights.read_numbers(pose.weights);
        const std::vector<glm::dmat4> instances = nodes_.instances_of(node);
        if ((parts_ += instances.size() * std::max(mesh["primitives"].size(), std::size_t{1})) >
            most_model_parts)
            node.fail(fmt::format("with its instances, the model has over {} primitives", most_model_parts));

        // Joints alone place a skinned mesh, wherever its node is.
        if (node["skin"]) {
            if (instances.size() > 1) file_.leave_out("the instances of skinned meshes");
            pose.joints = nodes_.joints_of(node["skin"]);
            pose.matrix = glm::translate(glm::dmat4{1.0}, -dvec3{whole[3]}) * from_gltf_axes();
            return place({.models = models_of(mesh, pose)}, {}, node, parts);
        }
        std::map<ModelDistortion, Baked>& known = baked_[{node["mesh"].whole(), pose.weights}];
        for (const glm::dmat4& instance : instances) {
            const glm::dmat3 linear{whole * instance};
            const dvec3 offset_m = glm::dmat3{whole} * dvec3{instance[3]};
            if (!(glm::length(offset_m) < model_reach_m && std::isfinite(glm::determinant(linear))))
                node.fail("it or an instance is placed by what is not a number, or over 100 km away");
            // A scale of zero is how a part is hidden.
            if (const glm::dmat3 areas = normal_matrix_of(linear);
                glm::length(areas[0]) + glm::length(areas[1]) + glm::length(areas[2]) < 1e-24)
                continue;
            const auto [entry, is_new] = known.try_emplace(distortion_by(linear));
            Baked& baked = entry->second;
            if (is_new) {
                pose.matrix = glm::dmat4{linear};
                baked = {linear, models_of(mesh, pose)};
            }
            Placement placement{offset_m};
            if (linear != baked.linear) {
                const glm::dmat3 change = linear * glm::inverse(baked.linear);
                const double scale = std::cbrt(glm::determinant(change));
                placement = {offset_m, glm::normalize(glm::quat_cast(change / scale)), scale};
            }
            place(baked, placement, node, parts);
        }
    }

    [[nodiscard]] Pointer read_node(std::size_t index, const glm::dmat4& parent, int depth) {
        const GltfValue node = file_.root()["nodes"].element(index);
        if (!ancestors_.insert(index).second) node.fail("it is part of a cycle");
        if (depth > deepest_model_node) node.fail(fmt::format("nodes nest over {} deep", deepest_model_node));
        if (++nodes_read_ > most_model_nodes)
            node.fail(fmt::format("the model has over {} nodes", most_model_nodes));
        const glm::dmat4 whole = parent * matrix_of_gltf_node(node);
        if (!(glm::length(dvec3{whole[3]}) < model_reach_m)) node.fail("it is over 100 km from the origin");
        const std::string name{node["name"].text_or("")};
        file_.spend(name.size(), node);

        Parts parts;
        if (node["mesh"]) add_solids(node, whole, parts);
        // Many instances are dealt out among branches, so that those out of sight cost little.
        if (node.extension("EXT_mesh_gpu_instancing")) parts = organised(std::move(parts)).parts();
        parts.traits = shared(Traits{.name = name.empty() ? fmt::format("node {}", index) : name});
        for (const GltfValue& child : node["children"].elements())
            parts.pointers.push_back(read_node(child.whole(), whole, depth + 1));
        ancestors_.erase(index);
        return {shared(bounded(std::move(parts))), dvec3{whole[3] - parent[3]}};
    }

    GltfDocument file_;
    GltfNodes nodes_{file_};
    GltfMaterials materials_{file_};
    Label label_;
    // By mesh and morph weights.
    std::map<std::pair<std::size_t, std::vector<double>>, std::map<ModelDistortion, Baked>> baked_;
    std::set<std::size_t> ancestors_;  // of the node being read
    std::size_t nodes_read_ = 0;
    std::size_t meshes_ = 0;
    std::size_t parts_ = 0;
    std::size_t triangles_ = 0;
    std::size_t placed_triangles_ = 0;
};

}  // namespace

SharedNode read_model(const std::filesystem::path& path, Label label) {
    return ModelReader{path, label}.read();
}

}  // namespace eyepoint
