#include "scene/objects/triangle_tree.h"

#include <algorithm>

namespace eyepoint {

struct TriangleTree::Centred {
    vec3 centre_m;
    std::uint32_t first_index;
};

// The slab test of Kay and Kajiya (1986).
double TriangleTree::Box::entry_along(const dvec3& from_m, const dvec3& step_m) const {
    constexpr double margin_m = 1e-6;  // so that rounding loses no hit on a box's face
    double enter = 0.0;
    double leave = infinity;
    for (int axis = 0; axis < 3; ++axis) {
        const double to_low_m = low_m[axis] - margin_m - from_m[axis];
        const double to_high_m = high_m[axis] + margin_m - from_m[axis];
        if (step_m[axis] == 0.0) {
            if (to_low_m > 0.0 || to_high_m < 0.0) return infinity;
            continue;
        }
        enter = std::max(enter, std::min(to_low_m / step_m[axis], to_high_m / step_m[axis]));
        leave = std::min(leave, std::max(to_low_m / step_m[axis], to_high_m / step_m[axis]));
    }
    if (enter > leave) return infinity;
    return enter;
}

TriangleTree::TriangleTree(const Mesh& mesh) {
    std::vector<Centred> triangles;
    triangles.reserve(mesh.indices.size() / 3);
    for (std::uint32_t first = 0; first + 2 < mesh.indices.size(); first += 3) {
        const auto corner_m = [&](std::size_t i) {
            return mesh.vertices[mesh.indices[first + i]].position_m;
        };
        triangles.push_back({(corner_m(0) + corner_m(1) + corner_m(2)) / 3.0f, first});
    }
    Branch last{0, 0, triangles.size()};
    while (!last.is_leaf()) last = last.upper();  // which is never the smaller half
    boxes_.resize(last.box + 1);
    divide({0, 0, triangles.size()}, triangles, mesh);
    order_.reserve(triangles.size());
    for (const Centred& triangle : triangles) order_.push_back(triangle.first_index);
}

// At the median of the triangles' centres, along the axis on which those spread the most.
TriangleTree::Box TriangleTree::divide(const Branch& branch, std::span<Centred> triangles, const Mesh& mesh) {
    const std::span own = triangles.subspan(branch.first, branch.end - branch.first);
    Box box{vec3{std::numeric_limits<float>::max()}, vec3{std::numeric_limits<float>::lowest()}};
    const auto hold = [&](vec3 point_m) {
        box = {glm::min(box.low_m, point_m), glm::max(box.high_m, point_m)};
    };
    if (branch.is_leaf()) {
        for (const Centred& triangle : own)
            for (std::size_t i = 0; i < 3; ++i)
                hold(mesh.vertices[mesh.indices[triangle.first_index + i]].position_m);
        return boxes_[branch.box] = box;
    }
    for (const Centred& triangle : own) hold(triangle.centre_m);
    const vec3 size_m = box.high_m - box.low_m;
    const int longest = size_m.z > std::max(size_m.x, size_m.y) ? 2 : size_m.y > size_m.x ? 1 : 0;
    std::ranges::nth_element(own, own.begin() + std::ssize(own) / 2, {},
                             [&](const Centred& triangle) { return triangle.centre_m[longest]; });
    const Box lower = divide(branch.lower(), triangles, mesh);
    const Box upper = divide(branch.upper(), triangles, mesh);
    return boxes_[branch.box] = {glm::min(lower.low_m, upper.low_m), glm::max(lower.high_m, upper.high_m)};
}

}  // namespace eyepoint
