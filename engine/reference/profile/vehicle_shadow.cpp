#include "reference/profile/vehicle_shadow.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "reference/profile/polyhedron_generator.h"
#include "scene/frame/frame_block.h"

namespace eyepoint::profile {
namespace {

// Its own inverse: between east, north, up and north, east, down; or right, forward, up and forward, right,
// down.
const glm::dmat3 swapped_axes{forward_axis, right_axis, -up_axis};

using Triangle = std::array<dvec3, 3>;

bool convex(std::span<const Triangle> faces) {
    return std::ranges::all_of(faces, [&](const Triangle& face) {
        const dvec3 outward = glm::cross(face[1] - face[0], face[2] - face[0]);
        constexpr double slack_m = 0.002;
        return std::ranges::all_of(faces, [&](const Triangle& other) {
            return glm::dot(outward, other[0] - face[0]) <= slack_m * glm::length(outward) + 1e-9;
        });
    });
}

// Triangles that share a point are one part. Each face of a part that is not convex stands alone.
std::vector<std::vector<Triangle>> convex_parts(const DrawnSolid& solid) {
    const Mesh& mesh = solid.mesh();
    std::map<std::array<float, 3>, std::size_t> first_face_at;
    std::vector<std::size_t> joined_to(mesh.indices.size() / 3);
    std::iota(joined_to.begin(), joined_to.end(), 0);
    const auto part_of = [&](std::size_t face) {
        while (joined_to[face] != face) face = joined_to[face] = joined_to[joined_to[face]];
        return face;
    };
    for (std::size_t i = 0; i < mesh.indices.size(); ++i) {
        const vec3 at_m = mesh.vertices[mesh.indices[i]].position_m;
        const std::size_t other =
            part_of(first_face_at.try_emplace({at_m.x, at_m.y, at_m.z}, i / 3).first->second);
        joined_to[part_of(i / 3)] = other;
    }

    std::map<std::size_t, std::vector<Triangle>> joined;
    for (std::size_t face = 0; face < joined_to.size(); ++face) {
        const auto corner_m = [&](std::size_t i) {
            return dvec3{placed_vertex(solid, mesh.vertices[mesh.indices[3 * face + i]])};
        };
        joined[part_of(face)].push_back({corner_m(0), corner_m(1), corner_m(2)});
    }
    std::vector<std::vector<Triangle>> parts;
    for (const auto& entry : joined)
        if (convex(entry.second))
            parts.push_back(entry.second);
        else
            for (const Triangle& face : entry.second) parts.push_back({face});
    return parts;
}

// The ends of the shadows of a part's lines, as far as those are beyond the view plane.
std::vector<dvec2> nodes_of(std::span<const Triangle> part, const ShadowMatrix& matrix, const View& view) {
    const glm::dmat3 to_eye = swapped_axes * glm::mat3_cast(glm::conjugate(view.eye.rotation));
    const Field field = view.field();
    std::vector<dvec2> nodes_px;
    const auto project = [&](const dvec3& point_m) {
        nodes_px.push_back((0.5 + dvec2{0.5, -0.5} * field.on_screen(swapped_axes * point_m)) *
                           dvec2{view.size_px});
    };
    for (const Triangle& face : part)
        for (std::size_t i = 0; i < 3; ++i) {
            const dvec3 from_m = matrix.apply(to_eye * face[i]);
            const dvec3 to_m = matrix.apply(to_eye * face[(i + 1) % 3]);
            if (from_m.x >= near_plane_m) project(from_m);
            if ((from_m.x >= near_plane_m) != (to_m.x >= near_plane_m))
                project(glm::mix(from_m, to_m, (near_plane_m - from_m.x) / (to_m.x - from_m.x)));
        }
    return nodes_px;
}

// Each line of the picture is blanked between the two points where it crosses the outline.
void blank_within(std::span<const dvec2> outline_px, Image<std::uint8_t>& blanked) {
    if (outline_px.size() < 3) return;
    const auto first_within = [](double from_px, int count) {
        return ceil_to_int(std::clamp<double>(from_px - 0.5, 0.0, count));
    };
    const auto [top, bottom] = std::ranges::minmax(outline_px, {}, [](dvec2 node) { return node.y; });
    for (int y = first_within(top.y, blanked.height()); y < first_within(bottom.y, blanked.height()); ++y) {
        double left_px = infinity;
        double right_px = -infinity;
        for (dvec2 from = outline_px.back(); const dvec2 to : outline_px) {
            if ((from.y <= y + 0.5) != (to.y <= y + 0.5)) {
                const double x = glm::mix(from.x, to.x, (y + 0.5 - from.y) / (to.y - from.y));
                left_px = std::min(left_px, x);
                right_px = std::max(right_px, x);
            }
            from = to;
        }
        for (int x = first_within(left_px, blanked.width()); x < first_within(right_px, blanked.width()); ++x)
            blanked(x, y) = 1;
    }
}

// The ground is taken as level, at its height beneath this vehicle.
void blank_shadow_of(std::span<const DrawnSolid> solids, const Sphere& bound, const DrawList& list,
                     Image<std::uint8_t>& blanked) {
    const Pose& eye = list.view.eye;
    const dvec2 to_vehicle_m{bound.centre_m};
    const double ground_m = list.world->terrain().height_m(Place{eye.position_m} + to_vehicle_m) -
                            list.curvature.drop_m(glm::length(to_vehicle_m));
    const ShadowMatrix matrix = ShadowMatrix::of(eye.rotation, eye.position_m.z - ground_m,
                                                 Sun::along(dvec3{list.light.sun_direction}));
    for (const DrawnSolid& solid : solids)
        if (solid.model().opacity >= 0.5f)
            for (const std::vector<Triangle>& part : convex_parts(solid))
                blank_within(traced_outline(nodes_of(part, matrix, list.view)), blanked);
}

}  // namespace

ShadowMatrix ShadowMatrix::of(const glm::dquat& eye, double eye_height_m, const Sun& sun) {
    const glm::dmat3 r = swapped_axes * glm::mat3_cast(eye) * swapped_axes;
    const dvec3 h_m{0.0, 0.0, -eye_height_m};
    const double cot_e = 1.0 / std::tan(glm::radians(sun.elevation_deg));
    const double a = glm::radians(sun.azimuth_deg);
    const glm::dmat3 s{{1.0, 0.0, 0.0}, {0.0, 1.0, 0.0}, {cot_e * std::cos(a), cot_e * std::sin(a), 0.0}};
    return {glm::transpose(r) * s * r, glm::transpose(r) * (s * h_m - h_m)};
}

std::vector<dvec2> traced_outline(std::span<const dvec2> nodes_px) {
    if (nodes_px.empty()) return {};
    std::vector outline{std::ranges::max(nodes_px, {}, [](dvec2 node) { return std::pair{node.y, node.x}; })};
    while (outline.size() <= nodes_px.size()) {
        const dvec2 here = outline.back();
        dvec2 next = here;
        for (const dvec2 node : nodes_px) {
            const dvec2 best = next - here;
            const dvec2 line = node - here;
            const double turn = best.x * line.y - best.y * line.x;
            // Of lines in one direction the longest is taken, or rounding could turn the trace back.
            const bool same_way =
                std::abs(turn) <= 1e-9 * glm::length(best) * glm::length(line) && glm::dot(best, line) >= 0.0;
            if (same_way ? glm::length(line) > glm::length(best) : turn < 0.0) next = node;
        }
        if (std::ranges::count(outline, next) > 0) break;
        outline.push_back(next);
    }
    return outline;
}

Image<std::uint8_t> vehicle_shadow(const DrawList& list) {
    Image<std::uint8_t> blanked{list.view.size_px};
    const dvec3 sunward{list.light.sun_direction};
    if (list.vehicle.empty() || !list.settings.on("vehicle_shadow") || sunward.z <= 0.0) return blanked;

    blank_shadow_of(list.first_vehicle_parts(), list.vehicle_bound, list, blanked);
    for (const DrawnVehicle& other : list.other_vehicles)
        if (other.shadow_in_view) blank_shadow_of(list.parts_of(other), other.bound, list, blanked);
    return blanked;
}

}  // namespace eyepoint::profile
