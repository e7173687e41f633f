#include "scene/places/outline.h"

#include <map>

namespace eyepoint {
namespace {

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
