#include "scene/places/polygon.h"

namespace eyepoint {
namespace {

double turn_between(dvec2 one, dvec2 other) { return one.x * other.y - one.y * other.x; }

template <class Visit>
void for_each_side(std::span<const Line> rings, const Visit& visit) {
    for (const Line& ring : rings)
        for (std::size_t i = 0; i < ring.size(); ++i) visit(ring[i], ring[(i + 1) % ring.size()]);
}

// Adds the area that a side has to its east in each texel, less that in the texel before. A running sum along
// each row is then the share that is covered.
void add_side(dvec2 from, dvec2 to, Image<float>& changes) {
    const double sign = from.y > to.y ? 1.0 : -1.0;
    if (from.y > to.y) std::swap(from, to);
    if (from.y == to.y || to.y <= 0.0 || from.y >= changes.height()) return;
    const double width = changes.width() - 1;
    const auto x_at = [&](double y) { return glm::mix(from.x, to.x, (y - from.y) / (to.y - from.y)); };
    for (int row = floor_to_int(std::max(from.y, 0.0)); row < changes.height() && row < to.y; ++row) {
        const dvec2 ys{std::max<double>(row, from.y), std::min(row + 1.0, to.y)};
        const double west = std::min(x_at(ys[0]), x_at(ys[1]));
        const double east = std::max(x_at(ys[0]), x_at(ys[1])) + 1e-6;
        const double per_x = sign * (ys[1] - ys[0]) / (east - west);
        if (west < 0.0) changes(0, row) += static_cast<float>(per_x * (std::min(east, 0.0) - west));
        for (int x = floor_to_int(std::clamp(west, 0.0, width)); x < width && x < east; ++x) {
            const dvec2 xs{std::max<double>(x, west), std::min(x + 1.0, east)};
            const double rise = per_x * (xs[1] - xs[0]);
            const double middle = 0.5 * (xs[0] + xs[1]) - x;
            changes(x, row) += static_cast<float>(rise * (1.0 - middle));
            changes(x + 1, row) += static_cast<float>(rise * middle);
        }
    }
}

}  // namespace

Area area_round(std::span<const Place> points) {
    Area area{Place{infinity}, Place{-infinity}};
    for (const Place point : points) area = area.joined({point, point});
    return area;
}

double signed_area_m2(std::span<const Place> ring) {
    double twice_m2 = 0.0;
    for (std::size_t i = 2; i < ring.size(); ++i)
        twice_m2 += turn_between(ring[i - 1] - ring[0], ring[i] - ring[0]);
    return 0.5 * twice_m2;
}

bool is_convex(std::span<const Place> ring) {
    const double way = glm::sign(signed_area_m2(ring));
    double turned_rad = 0.0;
    for (std::size_t i = 0; i < ring.size(); ++i) {
        const dvec2 before = ring[(i + 1) % ring.size()] - ring[i];
        const dvec2 after = ring[(i + 2) % ring.size()] - ring[(i + 1) % ring.size()];
        const double turn_rad = way * std::atan2(turn_between(before, after), glm::dot(before, after));
        if (turn_rad < -0.01) return false;
        turned_rad += turn_rad;
    }
    return std::abs(turned_rad - 2.0 * pi) < 1.0;  // a star turns twice round
}

Line subdivided(const Line& line, double longest_step_m) {
    Line points{line.front()};
    for (std::size_t i = 1; i < line.size(); ++i) {
        const int steps = ceil_to_int(glm::distance(line[i - 1], line[i]) / longest_step_m);
        for (int step = 1; step < steps; ++step)
            points.push_back(glm::mix(line[i - 1], line[i], 1.0 * step / steps));
        if (steps > 0) points.push_back(line[i]);
    }
    return points;
}

Polygon::Polygon(std::vector<Line> rings) : rings_{std::move(rings)}, bounds_{area_round(rings_.at(0))} {
    for (Line& ring : rings_) {
        if ((signed_area_m2(ring) > 0.0) != (&ring == rings_.data())) std::ranges::reverse(ring);
        area_m2_ += signed_area_m2(ring);
    }
}

bool Polygon::contains(Place place) const {
    if (bounds_.distance_m(place) > 0.0) return false;
    bool inside = false;
    for_each_side(rings_, [&](Place from, Place to) {
        if ((from.y > place.y) != (to.y > place.y) &&
            (turn_between(to - from, place - from) > 0.0) == (to.y > from.y))
            inside = !inside;
    });
    return inside;
}

double Polygon::distance_m(Place place) const {
    if (contains(place)) return 0.0;
    double least_m = infinity;
    for_each_side(rings_, [&](Place from, Place to) {
        least_m = std::min(least_m,
                           glm::distance(place - from, (to - from) * nearest_share(to - from, place - from)));
    });
    return least_m;
}

void Polygon::for_each_covered(const HeightPatch& patch,
                               const std::function<void(int, int, float)>& visit) const {
    const auto [first, last] = posts_within(patch, bounds_.grown(0.5 * patch.spacing_m));
    if (first.x > last.x || first.y > last.y) return;
    const Place corner = patch.place(first.x, first.y) - 0.5 * patch.spacing_m;
    Image<float> changes{last - first + ivec2{2, 1}};
    const double per_m = 1.0 / patch.spacing_m;
    for_each_side(rings_, [&](Place from, Place to) {
        add_side((from - corner) * per_m, (to - corner) * per_m, changes);
    });
    for (int y = 0; y < changes.height(); ++y) {
        float share = 0.0f;
        for (int x = 0; x + 1 < changes.width(); ++x) {
            share += changes(x, y);
            if (share > 1e-3f) visit(first.x + x, first.y + y, share > 0.999f ? 1.0f : share);
        }
    }
}

}  // namespace eyepoint
