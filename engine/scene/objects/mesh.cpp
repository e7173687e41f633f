#include "scene/objects/mesh.h"

#include <algorithm>
#include <array>
#include <bit>
#include <numeric>
#include <optional>
#include <utility>

namespace eyepoint {
namespace {

constexpr std::size_t most_normals_at_point = 64;  // keeps the work in step with the mesh's size

// For each vertex, the first that has the same position.
std::vector<std::uint32_t> first_vertices_at_points(std::span<const MeshVertex> vertices) {
    // As bits, which are in order even if one is no number. Adding zero makes -0 into 0.
    const auto bits = [](float value) { return std::bit_cast<std::uint32_t>(value + 0.0f); };
    std::vector<std::pair<std::array<std::uint32_t, 3>, std::uint32_t>> sorted;
    sorted.reserve(vertices.size());
    for (std::uint32_t i = 0; i < vertices.size(); ++i) {
        const vec3 at_m = vertices[i].position_m;
        sorted.push_back({{bits(at_m.x), bits(at_m.y), bits(at_m.z)}, i});
    }
    std::ranges::sort(sorted);
    std::vector<std::uint32_t> firsts(vertices.size());
    for (std::size_t i = 0, first = 0; i < sorted.size(); ++i) {
        if (sorted[i].first != sorted[first].first) first = i;
        firsts[sorted[i].second] = sorted[first].second;
    }
    return firsts;
}

// Calls visit(corners) for each position, with the places in `indices` that name a vertex there, in order.
// It may then change those places.
template <class Visit>
void for_each_mesh_point(std::span<const MeshVertex> vertices, std::span<const std::uint32_t> indices,
                         const Visit& visit) {
    const std::vector<std::uint32_t> point_of = first_vertices_at_points(vertices);
    std::vector<std::uint32_t> next(vertices.size() + 1);  // a counting sort
    for (const std::uint32_t index : indices) ++next[point_of[index] + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    std::vector<std::uint32_t> corners(indices.size());
    for (std::uint32_t i = 0; i < indices.size(); ++i) corners[next[point_of[indices[i]]]++] = i;
    for (std::uint32_t first = 0; const std::uint32_t end : next) {
        if (end > first) visit(std::span{corners}.subspan(first, end - first));
        first = end;
    }
}

// The normals that meet at one point. A face counts once, however many triangles it is cut into.
struct NormalsAtPoint {
    std::vector<vec3> distinct;

    void add(vec3 normal) {
        const auto same = [&](vec3 known) { return glm::dot(known, normal) > 0.99999f; };
        if (distinct.size() < most_normals_at_point && std::ranges::none_of(distinct, same))
            distinct.push_back(normal);
    }
    [[nodiscard]] vec3 sum_near(vec3 own, float least_cosine, vec3 sum = vec3{0.0f}) const {
        for (const vec3& normal : distinct)
            if (glm::dot(normal, own) >= least_cosine) sum += normal;
        return sum;
    }
};

// Zero for a triangle with no area.
std::vector<vec3> normals_of_triangles(const Mesh& mesh) {
    std::vector<vec3> normals(mesh.indices.size() / 3, vec3{0.0f});
    for (std::size_t i = 0; i < normals.size(); ++i) {
        const auto corner_m = [&](std::size_t k) {
            return dvec3{mesh.vertices[mesh.indices[3 * i + k]].position_m};
        };
        const dvec3 area = glm::cross(corner_m(1) - corner_m(0), corner_m(2) - corner_m(0));
        if (area != dvec3{0.0}) normals[i] = glm::normalize(area);
    }
    return normals;
}

}  // namespace

void Mesh::add_vertex(const MeshVertex& vertex) {
    vertices.push_back(vertex);
    if (!extras.empty()) extras.emplace_back();
    if (!finish.empty()) finish.emplace_back();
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
    const float least_cosine = std::cos(glm::radians(crease_deg));
    std::vector<std::uint32_t> all(vertices.size());
    std::iota(all.begin(), all.end(), 0U);
    NormalsAtPoint normals;
    for_each_mesh_point(vertices, all, [&](std::span<const std::uint32_t> here) {
        normals.distinct.clear();
        for (const std::uint32_t index : here) normals.add(vertices[index].normal);
        for (const std::uint32_t index : here) {
            vec3& normal = vertices[index].normal;
            normal = glm::normalize(normals.sum_near(normal, least_cosine, 1e-4f * normal));
        }
    });
}

void Mesh::work_out_normals(float crease_deg) {
    const float least_cosine = std::cos(glm::radians(crease_deg));
    std::vector<vec3> flat = normals_of_triangles(*this);
    std::vector<std::pair<std::uint32_t, vec3>> made;  // an old vertex, and a normal for it
    made.reserve(vertices.size());
    NormalsAtPoint normals;
    for_each_mesh_point(vertices, indices, [&](std::span<const std::uint32_t> corners) {
        normals.distinct.clear();
        for (const std::uint32_t corner : corners)
            if (flat[corner / 3] != vec3{0.0f}) normals.add(flat[corner / 3]);
        const std::size_t first = made.size();
        for (const std::uint32_t corner : corners) {
            const vec3 own = flat[corner / 3] != vec3{0.0f} ? flat[corner / 3] : vec3{up_axis};
            const vec3 sum = normals.sum_near(own, least_cosine);
            const std::pair vertex{indices[corner], glm::length(sum) > 1e-3f ? glm::normalize(sum) : own};
            const auto recent = std::min(made.size() - first, most_normals_at_point);
            const auto found =
                std::find(made.end() - static_cast<std::ptrdiff_t>(recent), made.end(), vertex);
            indices[corner] = static_cast<std::uint32_t>(found - made.begin());
            if (found == made.end()) made.push_back(vertex);
        }
    });
    flat = std::vector<vec3>{};

    const std::vector<MeshVertex> old_vertices = std::exchange(vertices, {});
    const std::vector<VertexExtras> old_extras = std::exchange(extras, {});
    const std::vector<VertexFinish> old_finish = std::exchange(finish, {});
    vertices.reserve(made.size());
    finish.reserve(old_finish.empty() ? 0 : made.size());
    extras.reserve(old_extras.empty() ? 0 : made.size());
    for (const auto& [index, normal] : made) {
        vertices.emplace_back(old_vertices[index]).normal = normal;
        if (!old_extras.empty()) extras.push_back(old_extras[index]);
        if (!old_finish.empty()) finish.push_back(old_finish[index]);
    }
}

void Mesh::add_backs() {
    const auto count = static_cast<std::uint32_t>(vertices.size());
    for (MeshVertex vertex : std::vector{vertices}) {
        vertex.normal = -vertex.normal;
        vertices.push_back(vertex);
    }
    for (const VertexExtras& extra : std::vector{extras}) extras.push_back(extra);
    for (VertexFinish back : std::vector{finish}) {
        back.tangent = -back.tangent;  // so that a bump is a dent from behind
        finish.push_back(back);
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
