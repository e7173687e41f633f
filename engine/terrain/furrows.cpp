#include "terrain/furrows.h"

namespace eyepoint {
namespace {

// Chaikin's corner cutting.
std::vector<Place> rounded(const std::vector<Place>& line) {
    std::vector<Place> finer{line.front()};
    for (std::size_t i = 1; i + 1 < line.size(); ++i)
        finer.insert(finer.end(),
                     {glm::mix(line[i], line[i - 1], 0.25), glm::mix(line[i], line[i + 1], 0.25)});
    finer.push_back(line.back());
    return finer;
}

}  // namespace

Furrow::Furrow(Kind kind, std::vector<Place> line, double width_m, double height_m)
    : kind_{kind},
      line_{std::move(line)},
      along_m_{0.0},
      width_m_{width_m},
      height_m_{height_m},
      extent_{line_[0], line_[0]} {
    for (int round = 0; round < 3; ++round) line_ = rounded(line_);
    for (std::size_t i = 1; i < line_.size(); ++i) {
        along_m_.push_back(along_m_.back() + glm::distance(line_[i - 1], line_[i]));
        extent_ = {glm::min(extent_.low, line_[i]), glm::max(extent_.high, line_[i])};
    }
}

std::vector<std::size_t> Furrow::lengths_near(const Area& area) const {
    const double radius_m = 0.5 * glm::distance(area.low, area.high);
    if (extent_.distance_m(area.centre()) > reach_m() + radius_m) return {};
    const auto distance_m = [&](std::size_t i) {
        return glm::distance(area.centre(),
                             glm::mix(line_[i], line_[i + 1],
                                      nearest_share(line_[i + 1] - line_[i], area.centre() - line_[i])));
    };
    double limit_m = reach_m() + radius_m;
    for (std::size_t i = 0; i + 1 < line_.size(); ++i)
        limit_m = std::min(limit_m, distance_m(i) + 2.0 * radius_m);
    std::vector<std::size_t> lengths;
    for (std::size_t i = 0; i + 1 < line_.size(); ++i)
        if (distance_m(i) <= limit_m) lengths.push_back(i);
    return lengths;
}

double Furrow::height_among(Place place, std::span<const std::size_t> lengths) const {
    double leftward_m = reach_m();
    double along_m = 0.0;
    for (const std::size_t i : lengths) {
        const double share = nearest_share(line_[i + 1] - line_[i], place - line_[i]);
        const dvec2 offset_m = place - glm::mix(line_[i], line_[i + 1], share);
        if (glm::dot(offset_m, offset_m) >= square(leftward_m)) continue;
        const dvec2 onward = line_[i + 1] - line_[i];
        leftward_m = std::copysign(glm::length(offset_m), onward.x * offset_m.y - onward.y * offset_m.x);
        along_m = std::lerp(along_m_[i], along_m_[i + 1], share);
    }
    const double widths = leftward_m / width_m_;
    const double section = kind_ == Kind::rille ? -ease(0.5, 0.08, std::abs(widths))
                                                : ease(-0.5, 0.5, widths) * ease(8.5, 0.5, widths);
    return height_m_ * section *
           ease(0.0, std::min(3.0 * width_m_, 0.5 * along_m_.back()),
                std::min(along_m, along_m_.back() - along_m));
}

double Furrow::height_m(Place place) const { return height_among(place, lengths_near({place, place})); }

// In squares, each of which looks only at the lengths near it.
void Furrow::add_to(HeightPatch& patch) const {
    constexpr int square_posts = 16;
    if (reach_m() < patch.spacing_m || lengths_near(patch.area()).empty()) return;
    for (int top = 0; top < patch.heights_m.height(); top += square_posts)
        for (int left = 0; left < patch.heights_m.width(); left += square_posts) {
            const ivec2 end = glm::min(ivec2{left, top} + square_posts, patch.heights_m.size());
            const std::vector<std::size_t> lengths =
                lengths_near({patch.place(left, top), patch.place(end.x - 1, end.y - 1)});
            for (int y = top; y < end.y && !lengths.empty(); ++y)
                for (int x = left; x < end.x; ++x)
                    patch.heights_m(x, y) += height_among(patch.place(x, y), lengths);
        }
}

}  // namespace eyepoint
