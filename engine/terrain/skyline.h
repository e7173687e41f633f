// Remote shadow, worked out beforehand and kept: how high the terrain stands toward the sun from each post.
// Posts look only a short way along their own grid, and take the rest from a grid twice as coarse.
#pragma once

#include "terrain/terrain.h"

namespace eyepoint {

// The highest thing toward the sun, from each post of a square.
struct Skyline {
    Image<float> slope;  // rise over run
    Image<float>
        nearness;  // 1 / distance, per metre, to carry the slope over to a point a little higher or lower
    Image<float> from_m;  // the height of each post

    // The part of this skyline that lies under a square of posts at half the spacing, from `first_post`.
    [[nodiscard]] Skyline refined(vec2 first_post, Image<float> heights_m) const;
    // Nothing stands in the way.
    [[nodiscard]] static Skyline open(Image<float> heights_m);
};

// Heights on a square of posts, and on as many more toward the sun as its posts look over.
class SunwardHeights {
public:
    static constexpr int reach_posts = 32;

    struct Layout {
        Place origin{0.0};
        double spacing_m = 1.0;
        int posts = 0;               // along each side
        double base_height_m = 0.0;  // taken from all heights, so that floats can hold them
    };
    SunwardHeights(const Terrain& terrain, const Layout& layout, double sun_azimuth_deg);

    // One post beyond each side is there too.
    [[nodiscard]] float operator()(int x, int y) const { return heights_m_(x + first_.x, y + first_.y); }
    [[nodiscard]] vec2 slope(int x, int y) const {
        return vec2{(*this)(x + 1, y) - (*this)(x - 1, y), (*this)(x, y + 1) - (*this)(x, y - 1)} *
               half_per_spacing_;
    }
    [[nodiscard]] Image<float> square() const;

    // Raises a skyline of the same posts by what stands at each of these distances, in posts.
    void raise(Skyline& skyline, std::span<const int> distances_posts, Curvature curvature) const;

private:
    Layout layout_;
    float half_per_spacing_;
    dvec2 step_posts_;  // toward the sun; its larger part is one whole post
    ivec2 first_;
    Image<float> heights_m_;
};

}  // namespace eyepoint
