#include "scene/places/outline.h"

#include <map>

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

// An edge can be the nearest somewhere in a block of posts only if it is nearly so at the block's middle.
void visit_block(const HeightPatch& patch, ivec2 first, ivec2 last, std::vector<const Outline::Edge*> edges,
                 double reach_m, const Outline::PostVisitor& visit) {
    const auto nearest_to = [&](Place place) {
        Outline::Hit best;
        for (const Outline::Edge* edge : edges)
            if (const auto hit = Outline::Hit::on(*edge, place); hit.distance_m < best.distance_m) best = hit;
        return best;
    };
    const Place middle = 0.5 * (patch.place(first.x, first.y) + patch.place(last.x, last.y));
    const double radius_m = glm::distance(middle, patch.place(first.x, first.y));
    const double useful_m = std::min(nearest_to(middle).distance_m + radius_m, reach_m) + radius_m;
    std::erase_if(edges,
                  [&](const auto* edge) { return Outline::Hit::on(*edge, middle).distance_m > useful_m; });
    if (edges.empty()) return;
    const ivec2 size = last - first;
    if (edges.size() > 3 && std::max(size.x, size.y) > 3) {
        const int axis = size.x > size.y ? 0 : 1;
        ivec2 lower_last = last;
        ivec2 upper_first = first;
        lower_last[axis] = (first[axis] + last[axis]) / 2;
        upper_first[axis] = lower_last[axis] + 1;
        visit_block(patch, first, lower_last, edges, reach_m, visit);
        return visit_block(patch, upper_first, last, std::move(edges), reach_m, visit);
    }
    for (int y = first.y; y <= last.y; ++y)
        for (int x = first.x; x <= last.x; ++x)
            if (const Outline::Hit hit = nearest_to(patch.place(x, y)); hit.distance_m <= reach_m)
                visit(x, y, hit);
}

std::vector<Line> closed_lines_of(const Polygon& polygon) {
    std::vector<Line> lines = polygon.rings();
    for (Line& line : lines) line.push_back(line.front());
    return lines;
}

}  // namespace

Area area_round(std::span<const Place> points) {
    Area area{Place{infinity}, Place{-infinity}};
    for (const Place point : points) area = {glm::min(area.low, point), glm::max(area.high, point)};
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
        least_m = std::fmin(least_m, Outline::Hit::on({.from = from, .run_m = to - from}, place).distance_m);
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

std::optional<double> Outline::Hit::left_m() const {
    const dvec2 left = share == 0.0   ? dvec2{edge->lefts[0]}
                       : share == 1.0 ? dvec2{edge->lefts[1]}
                                      : left_of(edge->run_m);
    if (left == dvec2{0.0}) return std::nullopt;
    return std::copysign(distance_m, glm::dot(left, offset_m));
}

Outline::Outline(std::span<const Line> lines) {
    const auto join = [&](std::size_t before, std::size_t after) {
        edges_[before].lefts[1] = edges_[after].lefts[0] =
            left_of(glm::normalize(edges_[before].run_m) + glm::normalize(edges_[after].run_m));
    };
    std::map<std::pair<double, double>, std::size_t> first_edges;
    std::vector<std::pair<Place, std::size_t>> last_edges;
    for (std::uint32_t index = 0; index < lines.size(); ++index) {
        const Line& line = lines[index];
        const std::size_t first = edges_.size();
        double along_m = 0.0;
        for (std::uint32_t point = 0; point + 1 < line.size(); ++point) {
            if (line[point] == line[point + 1]) continue;
            edges_.push_back(
                {line[point], line[point + 1] - line[point], {}, static_cast<float>(along_m), index, point});
            along_m += glm::length(edges_.back().run_m);
            if (edges_.size() > first + 1) join(edges_.size() - 2, edges_.size() - 1);
        }
        if (edges_.size() == first) continue;
        first_edges.emplace(std::pair{line.front().x, line.front().y}, first);
        last_edges.emplace_back(line.back(), edges_.size() - 1);
    }
    for (const auto& [end, edge] : last_edges)
        if (const auto next = first_edges.find({end.x, end.y}); next != first_edges.end())
            join(edge, next->second);
    std::vector<AreaTree::Item> items;
    items.reserve(edges_.size());
    for (const Edge& edge : edges_) items.push_back({edge.bounds(), items.size()});
    tree_ = AreaTree{std::move(items)};
}

Outline::Outline(const Polygon& polygon) : Outline{closed_lines_of(polygon)} {}

std::optional<Outline::Hit> Outline::nearest(Place place, double reach_m) const {
    Hit best;
    for (double tried_m = 0.0; tried_m < reach_m && best.distance_m > tried_m && !empty();) {
        tried_m = std::min({std::max(4.0 * tried_m, 40.0), best.distance_m, reach_m});
        for_each_edge(Area::around(place, tried_m), [&](const Edge& edge) {
            if (const Hit hit = Hit::on(edge, place); hit.distance_m < best.distance_m) best = hit;
        });
    }
    return best.distance_m <= reach_m ? std::optional{best} : std::nullopt;
}

void Outline::for_each_post(const HeightPatch& patch, double reach_m, const PostVisitor& visit) const {
    std::vector<const Edge*> near;
    for_each_edge(patch.area().grown(reach_m), [&](const Edge& edge) { near.push_back(&edge); });
    visit_block(patch, ivec2{0}, patch.heights_m.size() - 1, std::move(near), reach_m, visit);
}

}  // namespace eyepoint
