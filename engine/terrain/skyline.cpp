#include "terrain/skyline.h"

#include "core/vectors/wide_vectors.h"

namespace eyepoint {

Skyline Skyline::open(Image<float> heights_m) {
    constexpr float far_below = -10.0f;
    return {Image<float>{heights_m.size(), far_below}, Image<float>{heights_m.size()}, std::move(heights_m)};
}

Skyline Skyline::refined(vec2 first_post, Image<float> heights_m) const {
    Skyline fine = open(std::move(heights_m));
    const ivec2 size = fine.slope.size();
    // The last post is reached from the cell before it, so no index needs clamping.
    const auto cell_of = [&](int post, int axis) {
        const float at = first_post[axis] + 0.5f * static_cast<float>(post);
        const int cell = std::min(static_cast<int>(at), slope.size()[axis] - 2);
        return std::pair{cell, at - static_cast<float>(cell)};
    };
    // Along the rows first, so that the step between rows vectorises.
    const int first_row = cell_of(0, 1).first;
    const auto widened = [&](const Image<float>& image) {
        return Image<float>::from({size.x, cell_of(size.y - 1, 1).first + 2 - first_row}, [&](int x, int y) {
            const auto [cell, part] = cell_of(x, 0);
            return glm::mix(image(cell, first_row + y), image(cell + 1, first_row + y), part);
        });
    };
    const Skyline wide{widened(slope), widened(nearness), widened(from_m)};
    for (int y = 0; y < size.y; ++y) {
        const int row = cell_of(y, 1).first - first_row;
        const float part = cell_of(y, 1).second;
        const auto smooth = [&](const Image<float>& image, int x) {
            return glm::mix(image(x, row), image(x, row + 1), part);
        };
        float* __restrict nearnesses = fine.nearness.row(y);
        float* __restrict slopes = fine.slope.row(y);
        for (int x = 0; x < size.x; ++x) nearnesses[x] = smooth(wide.nearness, x);
        for (int x = 0; x < size.x; ++x)
            slopes[x] = smooth(wide.slope, x) + (smooth(wide.from_m, x) - fine.from_m(x, y)) * nearnesses[x];
    }
    return fine;
}

SunwardHeights::SunwardHeights(const Terrain& terrain, const Layout& layout, double sun_azimuth_deg)
    : layout_{layout}, half_per_spacing_{static_cast<float>(0.5 / layout.spacing_m)} {
    const dvec2 sunward = toward(sun_azimuth_deg);
    step_posts_ = sunward / std::max(std::abs(sunward.x), std::abs(sunward.y));
    const ivec2 reach = floor_to_int(step_posts_ * double{reach_posts});
    first_ = glm::max(-reach, 0) + 1;
    const ivec2 size = first_ + layout.posts + glm::max(reach, 0) + 1;
    const HeightPatch patch =
        terrain.patch_for_drawing(layout.origin - dvec2{first_} * layout.spacing_m, layout.spacing_m, size);
    heights_m_ = Image<float>::from(
        size, [&](int x, int y) { return static_cast<float>(patch.heights_m(x, y) - layout.base_height_m); });
}

Image<float> SunwardHeights::square() const { return Image<float>::from(ivec2{layout_.posts}, *this); }

// Every post looks the same way, so each distance is one pass over shifted rows.
void SunwardHeights::raise(Skyline& skyline, std::span<const int> distances_posts,
                           Curvature curvature) const {
    with_widest_vectors([&] {
        const int posts = layout_.posts;
        for (const int distance_posts : distances_posts) {
            const dvec2 offset = step_posts_ * static_cast<double>(distance_posts);
            const ivec2 whole = first_ + floor_to_int(offset);
            const vec2 part{glm::fract(offset)};
            const double distance_m = glm::length(offset) * layout_.spacing_m;
            const auto nearness = static_cast<float>(1.0 / distance_m);
            const auto drop_m = static_cast<float>(curvature.drop_m(distance_m));
            // The line crosses between two posts, which are either side by side or one above the other.
            const ivec2 other = whole + (part.x > part.y ? ivec2{1, 0} : ivec2{0, 1});
            const float weight = std::max(part.x, part.y);
            for (int y = 0; y < posts; ++y) {
                const float* first_m = &heights_m_(whole.x, whole.y + y);
                const float* second_m = &heights_m_(other.x, other.y + y);
                const float* from_m = skyline.from_m.row(y);
                float* __restrict slopes = skyline.slope.row(y);
                float* __restrict nearnesses = skyline.nearness.row(y);
                for (int x = 0; x < posts; ++x) {
                    const float slope =
                        (first_m[x] + (second_m[x] - first_m[x]) * weight - drop_m - from_m[x]) * nearness;
                    const float known_slope = slopes[x];
                    const float known_nearness = nearnesses[x];
                    nearnesses[x] = slope > known_slope ? nearness : known_nearness;
                    slopes[x] = std::max(slope, known_slope);
                }
            }
        }
    });
}

}  // namespace eyepoint
