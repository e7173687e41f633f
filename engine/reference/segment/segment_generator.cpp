#include "reference/segment/segment_generator.h"

#include <algorithm>

#include "reference/segment/interpolator.h"
#include "reference/segment/light_table.h"

namespace eyepoint::segment {
namespace {

// Calls visit(left, right, top, bottom) for each stretch of height that lies between one pair of edges.
template <class Visit>
void for_each_stretch(const Header& header, std::span<const Edge> edges, ivec2 size_px, const Visit& visit) {
    if (header.is_light()) {
        const int middle = in_subpixels(edges[0].top.y);
        const int radius = light_radius(static_cast<int>(header.light_diameter_px));
        return visit(edges[0], edges[0], std::max(middle - radius, 0),
                     std::min(middle + radius, subpixels * size_px.y));
    }
    const auto first_right = std::ranges::find(edges, false, &Edge::left);
    for (auto left = edges.begin(), right = first_right; left != first_right && right != edges.end();) {
        const int top = in_subpixels(std::max(left->top.y, right->top.y));
        const int bottom = in_subpixels(std::min(left->bottom.y, right->bottom.y));
        if (top < bottom) visit(*left, *right, top, bottom);
        ++(left->bottom.y < right->bottom.y ? left : right);
    }
}

std::array<Segment::Side, 2> sides_of_light(const Header& header, const Vertex& middle, int top, int bottom) {
    const auto& widths = light_half_widths.at(static_cast<std::size_t>(header.light_diameter_px));
    const auto side = [&](int way) {
        const auto x_at = [&](int y) {
            return static_cast<std::uint16_t>(
                std::max(in_subpixels(middle.x) +
                             way * widths.at(static_cast<std::size_t>(std::abs(y - in_subpixels(middle.y)))),
                         0));
        };
        return Segment::Side{x_at(top), x_at(bottom), middle.z, middle.intensity};
    };
    return {side(-1), side(1)};
}

}  // namespace

void add_segments(const Stream<Edge>& frame, std::uint32_t polygon, ivec2 size_px,
                  std::vector<Segment>& segments) {
    const Header& header = frame.headers[polygon];
    const std::size_t first = segments.size();
    for_each_stretch(
        header, frame.of(header), size_px, [&](const Edge& left, const Edge& right, int from, int to) {
            for (int line = from / subpixels; line * subpixels < to; ++line) {
                const int top = std::max(from, line * subpixels);
                const int bottom = std::min(to, (line + 1) * subpixels);
                const std::array sides =
                    header.is_light() ? sides_of_light(header, left.top, top, bottom)
                                      : std::array{side_of(left, top, bottom), side_of(right, top, bottom)};
                segments.push_back({polygon, static_cast<std::uint16_t>(line),
                                    static_cast<std::uint8_t>(top - line * subpixels),
                                    static_cast<std::uint8_t>(bottom - line * subpixels), sides[0], sides[1],
                                    Segment::Type::middle});
            }
        });
    if (segments.size() == first) return;
    segments[first].type = Segment::Type::start;
    segments.back().type = Segment::Type::end;
    if (segments[first].line == segments.back().line)
        for (Segment& segment : std::span{segments}.subspan(first)) segment.type = Segment::Type::whole;
}

std::array<std::uint32_t, 2> segments_by_field(const Header& header, std::span<const Edge> edges,
                                               ivec2 size_px) {
    std::array<std::uint32_t, 2> counts{};
    for_each_stretch(header, edges, size_px, [&](const Edge&, const Edge&, int from, int to) {
        const int first = from / subpixels;
        const int end = (to + subpixels - 1) / subpixels;
        counts[0] += static_cast<std::uint32_t>((end + 1) / 2 - (first + 1) / 2);
        counts[1] += static_cast<std::uint32_t>(end / 2 - first / 2);
    });
    return counts;
}

}  // namespace eyepoint::segment
