// Lines and polygons on the map: what is nearest, what is inside, and how much of a texel they cover.
#pragma once

#include <functional>
#include <optional>

#include "core/area_tree.h"
#include "terrain/relief.h"

namespace eyepoint {

using Line = std::vector<Place>;

[[nodiscard]] Area area_round(std::span<const Place> points);
// Positive if the ring runs anticlockwise. A ring does not repeat its first point.
[[nodiscard]] double signed_area_m2(std::span<const Place> ring);
[[nodiscard]] bool is_convex(std::span<const Place> ring);
// With points added, so that no step is longer than this.
[[nodiscard]] Line subdivided(const Line& line, double longest_step_m);
[[nodiscard]] inline dvec2 left_of(dvec2 way) { return {-way.y, way.x}; }

// Calls visit(x, y) for each of a patch's posts that lie in an area.
template <class Visit>
void for_each_post_in(const HeightPatch& patch, const Area& area, const Visit& visit) {
    const auto [first, last] = posts_within(patch, area);
    for (int y = first.y; y <= last.y; ++y)
        for (int x = first.x; x <= last.x; ++x) visit(x, y);
}

// The first ring is the outside, and the rest are holes. What it holds is on the left of each.
class Polygon {
public:
    Polygon() = default;
    // The rings may run either way.
    explicit Polygon(std::vector<Line> rings);

    [[nodiscard]] const std::vector<Line>& rings() const { return rings_; }
    [[nodiscard]] const Area& bounds() const { return bounds_; }
    [[nodiscard]] double area_m2() const { return area_m2_; }
    [[nodiscard]] bool contains(Place place) const;
    // 0 inside it.
    [[nodiscard]] double distance_m(Place place) const;
    // Calls visit(x, y, share) for each post whose texel it covers some of.
    void for_each_covered(const HeightPatch& patch, const std::function<void(int, int, float)>& visit) const;

private:
    std::vector<Line> rings_;
    Area bounds_;
    double area_m2_ = 0.0;
};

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
            const double share =
                saturate(glm::dot(place - edge.from, edge.run_m) / glm::dot(edge.run_m, edge.run_m));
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
