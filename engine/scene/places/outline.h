// Lines on the map, and which of them is nearest a place.
#pragma once

#include <functional>
#include <optional>

#include "core/area_tree.h"
#include "scene/places/polygon.h"

namespace eyepoint {

// Many lines, indexed by their edges.
class Outline {
public:
    struct Edge {
        Place from;
        dvec2 run_m;
        std::array<vec2, 2> lefts;  // at its ends, halfway to its neighbour's; zero where the line ends
        float along_m;              // of its line, before it
        std::uint32_t line;
        std::uint32_t point;  // of its line, where it begins

        [[nodiscard]] Area bounds() const { return Area{from, from}.swept(run_m); }
    };
    // The point of an edge that is nearest a place.
    struct Hit {
        const Edge* edge = nullptr;
        double share = 0.0;  // of the way along it
        double distance_m = infinity;
        dvec2 offset_m{0.0};  // to the place

        [[nodiscard]] static Hit on(const Edge& edge, Place place) {
            const double share = nearest_share(edge.run_m, place - edge.from);
            const dvec2 offset_m = place - edge.from - share * edge.run_m;
            return {&edge, share, glm::length(offset_m), offset_m};
        }
        // The distance, made negative on the line's right. Past its end there are no sides.
        [[nodiscard]] std::optional<double> left_m() const;
        [[nodiscard]] double along_m() const { return edge->along_m + share * glm::length(edge->run_m); }
    };

    Outline() = default;
    // Lines that meet end to start count as one in telling left from right.
    explicit Outline(std::span<const Line> lines);
    explicit Outline(const Polygon& polygon);

    [[nodiscard]] bool empty() const { return edges_.empty(); }
    [[nodiscard]] std::optional<Hit> nearest(Place place, double reach_m) const;
    // Calls visit(x, y, nearest) for each post that has an edge within reach.
    using PostVisitor = std::function<void(int, int, const Hit&)>;
    void for_each_post(const HeightPatch& patch, double reach_m, const PostVisitor& visit) const;

    template <class Visit>
    void for_each_edge(const Area& area, const Visit& visit) const {
        tree_.for_each_touching(area, [&](std::size_t index) { visit(edges_[index]); });
    }

private:
    std::vector<Edge> edges_;
    AreaTree tree_;
};

}  // namespace eyepoint
