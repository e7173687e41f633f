#include "scene/world/clearings.h"

namespace eyepoint {
namespace {

constexpr double clearing_slack_m = 1e-3;  // more than any rounding within the world's limits

// A long glade is filed in pieces, since one rectangle round it would be mostly empty.
std::vector<AreaTree::Item> pieces_of_clearings(std::span<const Clearing> clearings) {
    const double most_pieces = std::clamp(5e5 / static_cast<double>(clearings.size() + 1), 1.0, 32.0);
    std::vector<AreaTree::Item> items;
    for (std::size_t index = 0; index < clearings.size(); ++index) {
        const Clearing& clearing = clearings[index];
        const double reach_m = Clearings::fringe_radii * clearing.radius_m + clearing_slack_m;
        const auto pieces =
            static_cast<int>(std::clamp(glm::length(clearing.run_m) / (4.0 * reach_m), 1.0, most_pieces));
        const dvec2 step_m = clearing.run_m / static_cast<double>(pieces);
        for (int piece = 0; piece < pieces; ++piece)
            items.push_back(
                {Area::around(clearing.centre + static_cast<double>(piece) * step_m, reach_m).swept(step_m),
                 index});
    }
    return items;
}

// Halves a block of posts again and again, and hands each half only the clearings that reach it.
void visit_posts_among(Clearings::Near clearings, const HeightPatch& patch, ivec2 first, ivec2 last,
                       const Clearings::PostVisitor& visit) {
    const Area block{patch.place(first.x, first.y), patch.place(last.x, last.y)};
    const double half_diagonal_m = glm::distance(block.low, block.centre()) + clearing_slack_m;
    std::vector<const Clearing*> near;
    for (const Clearing* clearing : clearings) {
        const double distance_m = clearing->distance_m(block.centre());
        if (distance_m + half_diagonal_m < clearing->radius_m) {
            near = {clearing};
            break;
        }
        if (distance_m - half_diagonal_m < Clearings::fringe_radii * clearing->radius_m)
            near.push_back(clearing);
    }

    constexpr std::size_t few_distances = 64;  // cheaper to work out than to halve again
    const ivec2 posts = last - first + 1;
    if (near.size() <= 1 || first == last ||
        near.size() * static_cast<std::size_t>(posts.x * posts.y) <= few_distances) {
        for (int y = first.y; y <= last.y; ++y)
            for (int x = first.x; x <= last.x; ++x) visit(x, y, near);
        return;
    }
    const ivec2 half = posts.x > posts.y ? ivec2{posts.x / 2, 0} : ivec2{0, posts.y / 2};
    const ivec2 rest = posts.x > posts.y ? ivec2{posts.x - half.x, 0} : ivec2{0, posts.y - half.y};
    visit_posts_among(near, patch, first, last - rest, visit);
    visit_posts_among(near, patch, first + half, last, visit);
}

}  // namespace

Clearings::Clearings(std::vector<Clearing> clearings)
    : all_{std::move(clearings)}, tree_{pieces_of_clearings(all_)} {}

bool Clearings::contain(Place place) const {
    double floor_m = -infinity;
    tree_.for_each_above({place, place}, floor_m, [&](std::size_t index) {
        if (all_[index].distance_m(place) < all_[index].radius_m) floor_m = infinity;  // ends the search
    });
    return floor_m > 0.0;
}

bool Clearings::may_reach(const Area& area) const {
    bool reached = false;
    tree_.for_each_touching(area, [&](std::size_t) { reached = true; });
    return reached;
}

void Clearings::for_each_post(const HeightPatch& patch, const PostVisitor& visit) const {
    if (patch.heights_m.values().empty()) return;
    std::vector<const Clearing*> near;
    tree_.for_each_touching(patch.area(), [&](std::size_t index) {
        if (near.empty() || near.back() != &all_[index]) near.push_back(&all_[index]);
    });
    std::ranges::sort(near);
    near.erase(std::unique(near.begin(), near.end()), near.end());
    visit_posts_among(near, patch, ivec2{0}, patch.heights_m.size() - 1, visit);
}

}  // namespace eyepoint
