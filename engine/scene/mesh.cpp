#include "scene/mesh.h"

#include <array>
#include <map>
#include <optional>
#include <utility>

namespace eyepoint {

void Mesh::add_vertex(const MeshVertex& vertex) {
    vertices.push_back(vertex);
    radius_m = std::max(radius_m, glm::length(vertex.position_m));
}

void Mesh::add_face(std::span<const vec3> corners_m, const Material& material) {
    vec3 area{0.0f};
    for (std::size_t i = 2; i < corners_m.size(); ++i)
        area += glm::cross(corners_m[i - 1] - corners_m[0], corners_m[i] - corners_m[0]);
    if (area == vec3{0.0f}) return;
    const auto first = static_cast<std::uint32_t>(vertices.size());
    for (const vec3& corner_m : corners_m) add_vertex({corner_m, glm::normalize(area), material});
    for (std::uint32_t i = 2; i < corners_m.size(); ++i)
        indices.insert(indices.end(), {first, first + i - 1, first + i});
}

void Mesh::smooth(float crease_deg) {
    std::map<std::array<float, 3>, std::vector<vec3>> normals_at;
    const auto key_of = [](const MeshVertex& vertex) {
        return std::array{vertex.position_m.x, vertex.position_m.y, vertex.position_m.z};
    };
    constexpr std::size_t most_at_a_point = 64;  // keeps the work in step with the mesh's size
    for (const MeshVertex& vertex : vertices) {
        std::vector<vec3>& normals = normals_at[key_of(vertex)];
        const auto same = [&](vec3 known) { return glm::dot(known, vertex.normal) > 0.99999f; };
        if (normals.size() < most_at_a_point && std::ranges::none_of(normals, same))
            normals.push_back(vertex.normal);
    }
    const float least_cosine = std::cos(glm::radians(crease_deg));
    for (MeshVertex& vertex : vertices) {
        vec3 sum = 1e-4f * vertex.normal;
        for (const vec3& normal : normals_at[key_of(vertex)])
            if (glm::dot(normal, vertex.normal) >= least_cosine) sum += normal;
        vertex.normal = glm::normalize(sum);
    }
}

void Mesh::work_out_normals(float crease_deg) {
    const std::vector<MeshVertex> shared = std::exchange(vertices, {});
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        const auto corner_m = [&](std::size_t i) { return shared[indices[first + i]].position_m; };
        const vec3 normal =
            glm::normalize(glm::cross(corner_m(1) - corner_m(0), corner_m(2) - corner_m(0)) + 1e-15f);
        for (std::uint32_t& index : std::span{indices}.subspan(first, 3)) {
            vertices.push_back(shared[std::exchange(index, static_cast<std::uint32_t>(vertices.size()))]);
            vertices.back().normal = normal;
        }
    }
    smooth(crease_deg);
}

void Mesh::add_backs() {
    const auto count = static_cast<std::uint32_t>(vertices.size());
    for (MeshVertex vertex : std::vector{vertices}) {
        vertex.normal = -vertex.normal;
        vertices.push_back(vertex);
    }
    for (std::size_t i = indices.size(); i > 0; --i) indices.push_back(count + indices[i - 1]);
}

void Mesh::add_box(const Pose& pose, vec3 size_m, const Material& material) {
    for (int axis = 0; axis < 3; ++axis) {
        for (const float side : {-1.0f, 1.0f}) {
            const auto corner = [&](float u, float v) {
                vec3 unit;
                unit[axis] = side;
                unit[(axis + 1) % 3] = u * side;
                unit[(axis + 2) % 3] = v;
                return vec3{pose.apply(dvec3{0.5f * size_m * unit})};
            };
            add_face(std::array{corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)}, material);
        }
    }
}

void Mesh::add_skin(std::span<const std::vector<vec3>> rings_m,
                    std::span<const std::vector<Material>> materials) {
    const std::size_t points = rings_m[0].size();
    std::vector<std::optional<std::uint32_t>> made(rings_m.size() * points);  // patches alike share corners
    const auto vertex = [&](std::size_t ring, std::size_t point, const Material& material) {
        point %= points;
        std::optional<std::uint32_t>& index = made[ring * points + point];
        if (index && vertices[*index].material == material) return *index;
        const vec3 around =
            rings_m[ring][(point + 1) % points] - rings_m[ring][(point + points - 1) % points];
        const vec3 along =
            rings_m[std::min(ring + 1, rings_m.size() - 1)][point] - rings_m[ring > 0 ? ring - 1 : 0][point];
        index = static_cast<std::uint32_t>(vertices.size());
        add_vertex({rings_m[ring][point], glm::normalize(glm::cross(around, along)), material});
        return *index;
    };
    for (std::size_t ring = 0; ring + 1 < rings_m.size(); ++ring) {
        for (std::size_t point = 0; point < points; ++point) {
            const Material& material = materials[ring][point];
            const std::array patch{vertex(ring, point, material), vertex(ring, point + 1, material),
                                   vertex(ring + 1, point + 1, material), vertex(ring + 1, point, material)};
            indices.insert(indices.end(), {patch[0], patch[1], patch[2], patch[0], patch[2], patch[3]});
        }
    }
}

void Mesh::add_lathe(vec3 origin_m, vec3 axis, std::span<const vec2> profile_m, int sides,
                     const Material& material) {
    constexpr float least_radius_m = 1e-3f;  // a ring that is one point has no normal
    axis = glm::normalize(axis);
    const vec3 u = glm::normalize(glm::cross(axis, vec3{std::abs(axis.z) < 0.9f ? up_axis : right_axis}));
    const vec3 v = glm::cross(axis, u);
    std::vector<std::vector<vec3>> rings_m;
    for (const vec2 point_m : profile_m) {
        std::vector<vec3>& ring_m = rings_m.emplace_back();
        for (int side = 0; side < sides; ++side) {
            const float turn = two_pi_f * static_cast<float>(side) / static_cast<float>(sides);
            ring_m.push_back(origin_m + axis * point_m.x +
                             (u * std::cos(turn) + v * std::sin(turn)) * std::max(point_m.y, least_radius_m));
        }
    }
    add_skin(rings_m, std::vector(rings_m.size(), std::vector(rings_m[0].size(), material)));
}

void Mesh::add_tube(vec3 from_m, vec3 to_m, float tube_radius_m, const Material& material, int sides) {
    const float length_m = glm::distance(from_m, to_m);
    add_lathe(from_m, to_m - from_m, std::array{vec2{0.0f, tube_radius_m}, vec2{length_m, tube_radius_m}},
              sides, material);
}

}  // namespace eyepoint
