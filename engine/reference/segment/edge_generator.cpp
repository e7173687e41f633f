#include "reference/segment/edge_generator.h"

#include <algorithm>

#include "scene/cull/overload.h"

namespace eyepoint::segment {
namespace {

// Drops those that are less than a line from the one before, but no extreme.
void thin(std::vector<Vertex>& corners) {
    const auto [left, right] = std::ranges::minmax(corners, {}, &Vertex::x);
    const auto [top, bottom] = std::ranges::minmax(corners, {}, &Vertex::y);
    std::size_t kept = 1;
    for (const Vertex corner : std::span{corners}.subspan(1)) {
        const bool extreme =
            corner.x == left.x || corner.x == right.x || corner.y == top.y || corner.y == bottom.y;
        if (extreme || std::abs(corner.y - corners[kept - 1].y) >= formatter_steps) corners[kept++] = corner;
    }
    corners.resize(kept);
}

// Positive if they run clockwise on the screen.
std::int64_t twice_area(std::span<const Vertex> corners) {
    std::int64_t sum = 0;
    for (const Vertex* from = &corners.back(); const Vertex& to : corners) {
        sum += std::int64_t{to.y - from->y} * (to.x + from->x);
        from = &to;
    }
    return sum;
}

}  // namespace

Stream<Edge> edges_of(const Stream<Vertex>& polygons) {
    Stream<Edge> out;
    out.headers.reserve(polygons.headers.size());
    out.parts.reserve(polygons.parts.size());
    std::vector<Vertex> corners;
    for (Header header : polygons.headers) {
        corners.assign(polygons.of(header).begin(), polygons.of(header).end());
        if (!header.shares_edges) thin(corners);
        const std::int64_t doubled = twice_area(corners);
        const float area_px = header.is_light()
                                  ? square(header.light_diameter_px)
                                  : static_cast<float>(std::abs(doubled)) / (2.0f * square(formatter_steps));
        header.area_code =
            static_cast<std::uint8_t>(header.vital ? protected_code : ceil_to_int(area_code(area_px)));

        const auto first = static_cast<std::ptrdiff_t>(out.parts.size());
        if (header.is_light()) out.parts.push_back({corners[0], corners[0]});
        for (const Vertex* from = &corners.back(); const Vertex& to : corners) {
            const bool down = to.y > from->y;
            const Vertex& top = down ? *from : to;
            const Vertex& bottom = down ? to : *from;
            if (const int rise = in_subpixels(bottom.y) - in_subpixels(top.y); rise > 0)
                out.parts.push_back(
                    {top, bottom, std::int64_t{bottom.x - top.x} * 32'768 / rise, down == (doubled < 0)});
            from = &to;
        }
        std::sort(out.parts.begin() + first, out.parts.end(),
                  [](const Edge& a, const Edge& b) { return a.left != b.left ? a.left : a.top.y < b.top.y; });
        out.close(header);
    }
    return out;
}

}  // namespace eyepoint::segment
