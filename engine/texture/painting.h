// What the painters of maps share.
#pragma once

#include "core/image.h"
#include "core/random.h"

namespace eyepoint {

// Random values on grids from `largest_cells` apart down to one, each weaker by `gain`. Both are powers of
// two.
[[nodiscard]] Image<float> mottle(Seed seed, ivec2 size, int largest_cells, float gain);

// Each value is a weighted mean of those that it covers, or lies among.
[[nodiscard]] Image<vec4> resampled(const Image<vec4>& image, ivec2 size);

// Calls paint(x, y) for each cell of an image of this size that touches a box.
template <class Paint>
void for_each_within(ivec2 size, vec2 low, vec2 high, const Paint& paint) {
    const ivec2 first = glm::max(floor_to_int(dvec2{low}), 0);
    const ivec2 last = glm::min(floor_to_int(dvec2{high}), size - 1);
    for (int y = first.y; y <= last.y; ++y)
        for (int x = first.x; x <= last.x; ++x) paint(x, y);
}

// Both colours are multiplied by their coverage.
inline void lay_over(vec4& under, const vec4& over) { under = over + under * (1.0f - over.a); }

// A picture of a rectangle of the plane, with smoothed edges to what is drawn.
class Canvas {
public:
    Canvas(ivec2 size, vec2 low, vec2 extent) : picture{size}, cell{extent / vec2{size}}, low_{low} {}

    // Calls colour_at(point) within a box, and lays what it gives over the picture.
    template <class ColourAt>
    void paint(vec2 low, vec2 high, const ColourAt& colour_at) {
        for_each_within(picture.size(), (low - low_) / cell - 1.0f, (high - low_) / cell + 1.0f,
                        [&](int x, int y) {
                            lay_over(picture(x, y), colour_at(low_ + (vec2{x, y} + 0.5f) * cell));
                        });
    }
    // The share of a cell that a band of this half width covers, at this distance from its middle.
    [[nodiscard]] float band_coverage(float half_width, float distance) const {
        return saturate(std::min(half_width - distance + 0.5f * cell.x, 2.0f * half_width) / cell.x);
    }
    // Tapered, with round ends, and darker toward its sides.
    void rod(vec2 from, vec2 to, vec2 radii, vec3 colour);

    Image<vec4> picture;
    vec2 cell;

private:
    vec2 low_;
};

}  // namespace eyepoint
