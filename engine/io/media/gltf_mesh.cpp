#include "io/media/gltf_mesh.h"

#include <algorithm>
#include <bit>

#include "io/media/gltf_primitive.h"

namespace eyepoint {
namespace {

constexpr float gltf_crease_deg = 30.0f;

// Of what a file stores, only a position that is no number is worth a refusal.
template <class Vector>
Vector finite_or_zero(const Vector& value) {
    return std::isfinite(glm::dot(value, value)) ? value : Vector{0};
}

struct GltfVertex {
    MeshVertex usual;
    VertexExtras extras;
    VertexFinish finish;

    // Most meshes have no finish, and are welded sooner without it.
    [[nodiscard]] std::string_view bytes(bool with_finish) const {
        return {reinterpret_cast<const char*>(this), sizeof *this - (with_finish ? 0 : sizeof finish)};
    }
};
static_assert(sizeof(GltfVertex) == 25 * sizeof(float), "padding would spoil the comparison of bytes");

class GltfVertexReader {
public:
    GltfVertexReader(GltfPrimitive& primitive, const GltfMaterial& material, const GltfPose& pose)
        : primitive_{primitive},
          material_{material},
          pose_{pose},
          normal_matrix_{normal_matrix_of(glm::dmat3{pose.matrix})},
          normals_{primitive.attribute("NORMAL", 3, 3)},
          colours_{primitive.attribute("COLOR_0", 3, 4)} {
        const auto coordinates_for = [&](const std::optional<GltfMapping>& mapping) {
            return mapping ? primitive.attribute(mapping->attribute, 2, 4) : std::nullopt;
        };
        base_coordinates_ = coordinates_for(material.base_mapping);
        emission_coordinates_ = coordinates_for(material.emission_mapping);
        normal_coordinates_ = coordinates_for(material.normal_mapping);
        roughness_coordinates_ = coordinates_for(material.roughness_mapping);
        occlusion_coordinates_ = coordinates_for(material.occlusion_mapping);
        // glTF has tangents ignored where there are no normals. A morph target's have three components.
        if (normals_ && normal_coordinates_) tangents_ = primitive.attribute("TANGENT", 3, 4);
        if (tangents_ && tangents_->base.width() != 4) primitive.fail("its TANGENT must be a VEC4");
        for (std::size_t set = 0; !pose.joints.empty(); ++set) {
            auto joints = primitive.attribute(fmt::format("JOINTS_{}", set), 4, 4);
            auto weights = primitive.attribute(fmt::format("WEIGHTS_{}", set), 4, 4);
            if (!joints || !weights) break;
            influences_.emplace_back(std::move(*joints), std::move(*weights));
        }
        has_alpha_ = colours_ && colours_->base.width() == 4 &&
                     (material.model.see_through || material.model.cutoff > 0.0f);
    }

    [[nodiscard]] bool has_normals() const { return normals_.has_value(); }
    [[nodiscard]] bool has_extras() const { return has_alpha_ || emission_coordinates_; }
    [[nodiscard]] bool has_finish() const {
        return normal_coordinates_ || roughness_coordinates_ || occlusion_coordinates_;
    }
    // Whether it turns anticlockwise triangles clockwise.
    [[nodiscard]] bool mirrors(std::size_t index) const {
        return glm::determinant(glm::dmat3{matrix_at(index)}) < 0.0;
    }

    [[nodiscard]] GltfVertex at(std::size_t index) const {
        const glm::dmat4 matrix = matrix_at(index);
        const dvec3 at_m{matrix * dvec4{dvec3{primitive_.positions().at(index)}, 1.0}};
        if (!(glm::dot(at_m, at_m) < square(model_reach_m)))
            primitive_.fail(
                fmt::format("vertex {} is not a number, or is over 100 km from its origin", index));
        GltfVertex vertex{{at_m, vec3{0.0f}, material_.material}};
        if (normals_) {
            const dvec3 normal =
                (influences_.empty() ? normal_matrix_ : normal_matrix_of(glm::dmat3{matrix})) *
                dvec3{normals_->at(index)};
            vertex.usual.normal = finite_or_zero(glm::normalize(normal));
        }
        if (colours_) {
            const vec4 colour{glm::clamp(finite_or_zero(colours_->at(index)), 0.0, 1.0)};
            vertex.usual.material.albedo *= vec3{colour};
            if (has_alpha_) vertex.extras.alpha = colour.a;
        }
        const auto on_map = [&](const std::optional<GltfMapping>& mapping,
                                const std::optional<GltfAttribute>& coordinates) {
            return mapping && coordinates ? finite_or_zero(mapping->on_map(coordinates->at(index)))
                                          : vec2{0.0f};
        };
        vertex.usual.on_map = on_map(material_.base_mapping, base_coordinates_);
        vertex.extras.on_emission_map = on_map(material_.emission_mapping, emission_coordinates_);
        vertex.finish = {tangent_at(index, glm::dmat3{matrix}),
                         on_map(material_.normal_mapping, normal_coordinates_),
                         on_map(material_.roughness_mapping, roughness_coordinates_),
                         on_map(material_.occlusion_mapping, occlusion_coordinates_)};
        return vertex;
    }

private:
    [[nodiscard]] vec4 tangent_at(std::size_t index, const glm::dmat3& linear) const {
        if (!tangents_) return vec4{0.0f};
        const bool left_handed = (tangents_->base.at(index).w < 0.0) != (glm::determinant(linear) < 0.0);
        return finite_or_zero(
            dvec4{glm::normalize(linear * dvec3{tangents_->at(index)}), left_handed ? -1.0 : 1.0});
    }

    [[nodiscard]] glm::dmat4 matrix_at(std::size_t index) const {
        if (pose_.joints.empty()) return pose_.matrix;
        glm::dmat4 sum{0.0};
        double total = 0.0;
        for (const auto& influence : influences_) {
            const dvec4 joints = influence.first.at(index);
            const dvec4 weights = influence.second.at(index);
            for (int i = 0; i < 4; ++i) {
                if (!(weights[i] > 0.0)) continue;
                if (!(joints[i] >= 0.0 && joints[i] < static_cast<double>(pose_.joints.size())))
                    primitive_.fail(fmt::format("vertex {} names a joint that its skin lacks", index));
                sum += weights[i] * pose_.joints[static_cast<std::size_t>(joints[i])];
                total += weights[i];
            }
        }
        return pose_.matrix * (total > 0.0 ? sum / total : pose_.joints[0]);
    }

    const GltfPrimitive& primitive_;
    const GltfMaterial& material_;
    const GltfPose& pose_;
    glm::dmat3 normal_matrix_;
    std::optional<GltfAttribute> normals_;
    std::optional<GltfAttribute> colours_;
    std::optional<GltfAttribute> base_coordinates_;
    std::optional<GltfAttribute> emission_coordinates_;
    std::optional<GltfAttribute> normal_coordinates_;
    std::optional<GltfAttribute> roughness_coordinates_;
    std::optional<GltfAttribute> occlusion_coordinates_;
    std::optional<GltfAttribute> tangents_;
    std::vector<std::pair<GltfAttribute, GltfAttribute>> influences_;  // joints, and their weights
    bool has_alpha_ = false;
};

// Each distinct vertex is kept once, which in a file with no indices is a sixth of them. Those that no
// triangle names are never read.
Mesh welded_gltf_mesh(const GltfVertexReader& reader, std::vector<std::uint32_t> corners,
                      std::size_t vertices) {
    constexpr std::uint32_t none = std::numeric_limits<std::uint32_t>::max();
    const std::size_t most = std::min(vertices, corners.size());
    Mesh mesh;
    // Pages that are never written cost nothing, whereas growing would hold two copies.
    mesh.vertices.reserve(most);
    const bool finished = reader.has_finish();
    mesh.finish.reserve(finished ? most : 0);
    std::vector<std::uint32_t> slots(std::bit_ceil(most + most / 3 + 1),
                                     none);  // a hash table, probed linearly
    const auto keep = [&](const GltfVertex& vertex) {
        for (std::size_t probe = std::hash<std::string_view>{}(vertex.bytes(finished));; ++probe) {
            std::uint32_t& slot = slots[probe & (slots.size() - 1)];
            if (slot == none) {
                slot = static_cast<std::uint32_t>(mesh.vertices.size());
                mesh.vertices.push_back(vertex.usual);
                if (reader.has_extras()) mesh.extras.push_back(vertex.extras);
                if (finished) mesh.finish.push_back(vertex.finish);
                mesh.radius_m = std::max(mesh.radius_m, glm::length(vertex.usual.position_m));
                return slot;
            }
            const GltfVertex known{mesh.vertices[slot],
                                   mesh.extras.empty() ? VertexExtras{} : mesh.extras[slot],
                                   finished ? mesh.finish[slot] : VertexFinish{}};
            if (known.bytes(finished) == vertex.bytes(finished)) return slot;
        }
    };
    std::vector<std::uint32_t> kept_as(vertices < corners.size() ? vertices : 0, none);
    for (std::uint32_t& corner : corners) {
        if (kept_as.empty())
            corner = keep(reader.at(corner));
        else
            corner = kept_as[corner] != none ? kept_as[corner] : kept_as[corner] = keep(reader.at(corner));
    }
    if (mesh.vertices.size() < most / 2) {
        mesh.vertices.shrink_to_fit();
        mesh.finish.shrink_to_fit();
    }
    mesh.indices = std::move(corners);
    return mesh;
}

// A normal that the file gives as zero, or as no number, becomes that of a triangle that has the vertex.
void mend_gltf_normals(Mesh& mesh) {
    for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
        vec3& normal = mesh.vertices[mesh.indices[i]].normal;
        if (normal != vec3{0.0f}) continue;
        const auto corner_m = [&](std::size_t k) {
            return dvec3{mesh.vertices[mesh.indices[i - i % 3 + k]].position_m};
        };
        const dvec3 area = glm::cross(corner_m(1) - corner_m(0), corner_m(2) - corner_m(0));
        normal = area == dvec3{0.0} ? up_axis : glm::normalize(area);
    }
}

}  // namespace

// The cofactors are the inverse transpose times the determinant.
glm::dmat3 normal_matrix_of(const glm::dmat3& linear) {
    return (glm::determinant(linear) < 0.0 ? -1.0 : 1.0) * glm::dmat3{glm::cross(linear[1], linear[2]),
                                                                      glm::cross(linear[2], linear[0]),
                                                                      glm::cross(linear[0], linear[1])};
}

Mesh read_gltf_mesh(GltfDocument& file, const GltfValue& primitive, const GltfMaterial& material,
                    const GltfPose& pose, std::size_t room_triangles) {
    Mesh mesh;
    bool has_normals = true;
    {  // Decompressed data are let go before normals are worked out.
        GltfPrimitive source{file, primitive, pose.weights, room_triangles};
        std::vector<std::uint32_t> corners = source.take_corners();
        if (corners.empty()) return mesh;
        const GltfVertexReader reader{source, material, pose};
        if (reader.mirrors(corners[0])) std::ranges::reverse(corners);
        mesh = welded_gltf_mesh(reader, std::move(corners), source.positions().base.count());
        has_normals = reader.has_normals();
    }
    if (has_normals)
        mend_gltf_normals(mesh);
    else
        mesh.work_out_normals(gltf_crease_deg);
    return mesh;
}

}  // namespace eyepoint
