#include "scene/places/flat_waters.h"

#include <algorithm>
#include <deque>
#include <limits>
#include <utility>

namespace eyepoint {
namespace {

constexpr std::array<ivec2, 4> four_ways{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

// Spreads outward from some posts, onto each neighbour for which enter(from, onto) is true.
template <class Enter>
void flood(std::deque<ivec2> front, ivec2 size, const Enter& enter) {
    for (; !front.empty(); front.pop_front())
        for (const ivec2 way : four_ways)
            if (const ivec2 next = front.front() + way;
                next == glm::clamp(next, ivec2{0}, size - 1) && enter(front.front(), next))
                front.push_back(next);
}

bool is_level_at(const Image<double>& heights_m, ivec2 post) {
    return std::ranges::all_of(four_ways, [&](ivec2 way) {
        return std::abs(heights_m.clamped(post.x + way.x, post.y + way.y) - heights_m(post.x, post.y)) <
               0.004;
    });
}

// A terrace or a plateau is as flat, but water lies lower than its shores.
bool lies_in_hollow(const Image<double>& heights_m, std::span<const ivec2> posts, double level_m) {
    double higher_m = 0.0;
    double lower_m = 0.0;
    for (const ivec2 post : posts)
        for (const ivec2 way : four_ways) {
            const double rise_m = heights_m.clamped(post.x + 4 * way.x, post.y + 4 * way.y) - level_m;
            if (std::abs(rise_m) > 0.5) (rise_m > 0.0 ? higher_m : lower_m) += std::abs(rise_m);
        }
    return higher_m > 4.0 * lower_m;
}

}  // namespace

FlatWaters::FlatWaters(const HeightPatch& measured)
    : origin_{measured.origin}, spacing_m_{measured.spacing_m}, bodies_{measured.heights_m.size()} {
    const Image<double>& heights_m = measured.heights_m;
    const ivec2 size = heights_m.size();
    // Whole metres leave smaller patches on any plain.
    const double fewest_posts = std::max(25.0, 20'000.0 / square(spacing_m_));
    Image<std::uint8_t> seen{size};
    const auto take = [&](ivec2 post) {
        return std::exchange(seen(post.x, post.y), 1) == 0 && is_level_at(heights_m, post);
    };
    for (int index = 0;
         index < size.x * size.y && levels_m_.size() < std::numeric_limits<std::uint16_t>::max(); ++index) {
        std::vector<ivec2> posts;
        const ivec2 start{index % size.x, index / size.x};
        if (!take(start)) continue;
        posts.push_back(start);
        flood({start}, size, [&](ivec2, ivec2 onto) { return take(onto) && (posts.push_back(onto), true); });
        const double level_m = std::round(100.0 * heights_m(start.x, start.y)) / 100.0;
        if (static_cast<double>(posts.size()) < fewest_posts || !lies_in_hollow(heights_m, posts, level_m))
            continue;
        levels_m_.push_back(level_m);
        // Resampling has rounded off its shore, by a post or two.
        for (const ivec2 post : posts)
            for (int near = 0; near < 25; ++near)
                if (const ivec2 at = glm::clamp(post + ivec2{near % 5, near / 5} - 2, ivec2{0}, size - 1);
                    heights_m(at.x, at.y) < level_m + 0.5)
                    bodies_(at.x, at.y) = static_cast<std::uint16_t>(levels_m_.size());
    }
    if (levels_m_.empty()) {
        bodies_ = {};
        return;
    }

    std::deque<ivec2> known;
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x) {
            seen(x, y) = std::isnan(heights_m(x, y)) ? 0 : 1;
            if (seen(x, y) != 0) known.emplace_back(x, y);
        }
    flood(std::move(known), size, [&](ivec2 from, ivec2 onto) {
        if (std::exchange(seen(onto.x, onto.y), 1) != 0) return false;
        bodies_(onto.x, onto.y) = bodies_(from.x, from.y);
        return true;
    });
    shares_ = Image<std::uint8_t>{size};
    const Image<std::uint16_t> wet = bodies_;
    for (int y = 0; y < size.y; ++y)
        for (int x = 0; x < size.x; ++x)
            for (int near = 0; near < 9; ++near) {
                const ivec2 way = ivec2{near % 3, near / 3} - 1;
                const std::uint16_t body = wet.clamped(x + way.x, y + way.y);
                if (body == 0) continue;
                shares_(x, y) =
                    static_cast<std::uint8_t>(shares_(x, y) + (2 - std::abs(way.x)) * (2 - std::abs(way.y)));
                if (bodies_(x, y) == 0) bodies_(x, y) = body;
            }
}

std::optional<FlatWaters::Water> FlatWaters::at(Place place) const {
    if (levels_m_.empty()) return std::nullopt;
    const dvec2 posts = glm::clamp((place - origin_) / spacing_m_, dvec2{0.0}, dvec2{shares_.size() - 1});
    const ivec2 low{posts};
    double share = 0.0;
    std::uint16_t body = 0;
    for (const ivec2 corner : {ivec2{0, 0}, {1, 0}, {0, 1}, {1, 1}}) {
        const ivec2 post = low + corner;
        const dvec2 weights = 1.0 - glm::abs(posts - dvec2{post});
        share += weights.x * weights.y * shares_.clamped(post.x, post.y) / 16.0;
        body = std::max(body, bodies_.clamped(post.x, post.y));
    }
    if (body == 0) return std::nullopt;
    return Water{share > 0.9999 ? -infinity : 2.0 * (0.5 - share) * spacing_m_, levels_m_[body - 1U]};
}

bool FlatWaters::has_level(double level_m) const {
    return std::ranges::any_of(levels_m_, [&](double own_m) { return std::abs(own_m - level_m) < 1.0; });
}

}  // namespace eyepoint
