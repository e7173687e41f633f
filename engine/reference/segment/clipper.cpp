#include "reference/segment/clipper.h"

#include "scene/frame/frame_block.h"

namespace eyepoint::segment {
namespace {

dvec3 normal_of(std::span<const RealVertex> corners) {
    dvec3 sum{0.0};
    for (dvec3 from{corners.back()}; const RealVertex& to : corners)
        sum += glm::cross(std::exchange(from, dvec3{to}), dvec3{to});
    return sum;
}

double turn_at(const RealVertex& from, const RealVertex& at, const RealVertex& to, const dvec3& normal) {
    return glm::dot(glm::cross(dvec3{at} - dvec3{from}, dvec3{to} - dvec3{at}), normal);
}

bool is_convex(std::span<const RealVertex> corners) {
    const dvec3 normal = normal_of(corners);
    for (std::size_t i = 0; i < corners.size(); ++i)
        if (turn_at(corners[i], corners[(i + 1) % corners.size()], corners[(i + 2) % corners.size()],
                    normal) < -1e-6 * glm::dot(normal, normal))
            return false;
    return true;
}

// By cutting off ears. One that crosses itself may have none, and then loses what is left.
std::vector<std::array<RealVertex, 3>> triangles_of(std::span<const RealVertex> corners) {
    const dvec3 normal = normal_of(corners);
    std::vector<RealVertex> left(corners.begin(), corners.end());
    std::vector<std::array<RealVertex, 3>> triangles;
    for (std::size_t i = 0; left.size() >= 3 && i < left.size(); ++i) {
        const std::array ear{left[(i + left.size() - 1) % left.size()], left[i], left[(i + 1) % left.size()]};
        const auto within = [&](const RealVertex& other) {
            return std::ranges::count(ear, other) == 0 && turn_at(ear[0], ear[1], other, normal) >= 0.0 &&
                   turn_at(ear[1], ear[2], other, normal) >= 0.0 &&
                   turn_at(ear[2], ear[0], other, normal) >= 0.0;
        };
        if (turn_at(ear[0], ear[1], ear[2], normal) < 0.0 || std::ranges::any_of(left, within)) continue;
        triangles.push_back(ear);
        left.erase(left.begin() + static_cast<std::ptrdiff_t>(i));
        i = std::numeric_limits<std::size_t>::max();  // begin again
    }
    return triangles;
}

bool in_field(const RealVertex& vertex) {
    return vertex.z >= near_plane_m && std::max(std::abs(vertex.x), std::abs(vertex.y)) <= vertex.z;
}

void add_projected(std::span<const RealVertex> corners, const Header& header, Stream<RealVertex>& out) {
    for (const RealVertex& vertex : corners) {
        const float z = std::max(vertex.z, near_plane_m);
        out.parts.emplace_back(vertex.x / z, vertex.y / z, z, vertex.w);
    }
    out.close(header);
}

void add_clipped(std::span<const RealVertex> corners, const Header& header, Stream<RealVertex>& out) {
    if (std::ranges::all_of(corners, in_field)) return add_projected(corners, header, out);
    Outline outline{corners};
    for (const dvec4& plane : {dvec4{0.0, 0.0, 1.0, -near_plane_m},
                               {1.0, 0.0, 1.0, 0.0},
                               {-1.0, 0.0, 1.0, 0.0},
                               {0.0, 1.0, 1.0, 0.0},
                               {0.0, -1.0, 1.0, 0.0}})
        outline.keep(plane);
    add_projected(outline.corners(), header, out);
}

}  // namespace

// An edge is always cut from its inner end, so that two polygons that share it get the same point.
void Outline::keep(const dvec4& plane) {
    const auto depth_of = [&](const RealVertex& vertex) { return glm::dot(plane, {dvec3{vertex}, 1.0}); };
    if (std::ranges::all_of(corners(), [&](const RealVertex& vertex) { return depth_of(vertex) >= 0.0; }))
        return;
    const Outline before = *this;
    count_ = 0;
    for (RealVertex from = before.corners().back(); const RealVertex& to : before.corners()) {
        const bool kept = depth_of(to) >= 0.0;
        if (kept != (depth_of(from) >= 0.0) && count_ < corners_.size()) {
            const RealVertex& inner = kept ? to : from;
            const RealVertex& outer = kept ? from : to;
            corners_[count_++] =
                glm::mix(dvec4{inner}, dvec4{outer}, depth_of(inner) / (depth_of(inner) - depth_of(outer)));
        }
        if (kept && count_ < corners_.size()) corners_[count_++] = to;
        from = to;
    }
}

Stream<RealVertex> clipped_and_projected(const Stream<RealVertex>& polygons) {
    Stream<RealVertex> out;
    out.headers.reserve(polygons.headers.size());
    out.parts.reserve(polygons.parts.size());
    for (const Header& header : polygons.headers) {
        const std::span<const RealVertex> corners = polygons.of(header);
        if (!std::ranges::all_of(corners, [](const RealVertex& vertex) {
                return std::isfinite(vertex.x + vertex.y + vertex.z + vertex.w);
            }))
            continue;
        if (header.is_light()) {
            if (in_field(corners[0])) add_projected(corners.first(1), header, out);
        } else if (corners.size() == 3 ||
                   (corners.size() > 3 && corners.size() <= Outline::most_given && is_convex(corners))) {
            add_clipped(corners, header, out);
        } else {
            for (const auto& triangle : triangles_of(corners)) add_clipped(triangle, header, out);
        }
    }
    return out;
}

}  // namespace eyepoint::segment
