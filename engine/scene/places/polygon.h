// Rings and polygons on the map: what is inside, and how much of a texel they cover.
#pragma once

#include <functional>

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

}  // namespace eyepoint
