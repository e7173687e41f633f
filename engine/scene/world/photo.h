// A photograph that gives the ground its colour.
#pragma once

#include "core/image.h"
#include "core/place.h"

namespace eyepoint {

inline constexpr double usual_lunar_albedo = 0.122;

struct Photo {
    Area area;
    std::vector<Image<Rgba8>> levels;  // in sRGB, with the top row first; each is half the size of the last

    [[nodiscard]] static Photo of(Area area, Image<Rgba8> picture) {
        Photo photo{area, {std::move(picture)}};
        for (int level = 0; level < 12; ++level)
            photo.levels.push_back(
                Image<Rgba8>::from((photo.levels.back().size() + 1) / 2, [&](int x, int y) {
                    return to_rgba8(between(photo.levels.back(), 2.0 * dvec2{x, y} + 0.5));
                }));
        return photo;
    }

    // Its albedo at a place, and how much of the ground it covers there.
    [[nodiscard]] vec4 at(Place place, double texel_m) const {
        const vec4 seen = stored_at(place, texel_m);
        constexpr float whitest = 0.45f;
        return {whitest * glm::pow(vec3{seen}, vec3{2.2f}), seen.a};
    }

    // A map of albedo is not in sRGB, and its white is this.
    static constexpr double whitest_in_map = 0.25;

    // Each from 0 to 1.
    [[nodiscard]] vec4 stored_at(Place place, double texel_m) const {
        if (area.distance_m(place) > 0.0) return vec4{0.0f};
        const dvec2 size_m = area.high - area.low;
        const Image<Rgba8>& level = levels[static_cast<std::size_t>(
            std::clamp(std::ilogb(1.4 * texel_m * levels[0].width() / size_m.x), 0, 12))];
        return between(
            level, dvec2{place.x - area.low.x, area.high.y - place.y} / size_m * dvec2{level.size()} - 0.5);
    }

private:
    [[nodiscard]] static vec4 between(const Image<Rgba8>& picture, dvec2 at) {
        const ivec2 low = floor_to_int(at);
        return bilinear_unit(picture, low, vec2{at - dvec2{low}});
    }
};

}  // namespace eyepoint
