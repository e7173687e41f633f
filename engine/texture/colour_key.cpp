#include "texture/colour_key.h"

#include "texture/painting.h"

namespace eyepoint {
namespace {

enum class Zone : std::uint8_t { inside, edge, keyed };

constexpr float edge_px = 3.0f;  // JPEG keeps colour at half resolution, and rings a little beyond that

vec3 colour_of(Rgba8 pixel) { return vec3{pixel} / 255.0f; }

// False if the edges are hard, as in a drawing with no smoothing: next to none of the pixels are nearly the
// key.
bool mark_edges(Image<Zone>& zones, const Image<Rgba8>& picture, vec3 key, float tolerance) {
    std::size_t outline = 0;
    std::size_t smoothed = 0;
    for_each_within(zones.size(), vec2{0.0f}, zones.size(), [&](int x, int y) {
        const auto kept = [&](int right, int up) { return zones.clamped(x + right, y + up) != Zone::keyed; };
        if (kept(0, 0) || !(kept(1, 0) || kept(-1, 0) || kept(0, 1) || kept(0, -1))) return;
        ++outline;
        const float off_key = glm::distance(colour_of(picture(x, y)), key);
        smoothed += off_key > 0.1f * tolerance ? 1 : 0;
        for_each_within(zones.size(), vec2{x, y} - edge_px, vec2{x, y} + edge_px,
                        [&](int near_x, int near_y) {
                            zones(near_x, near_y) = std::max(zones(near_x, near_y), Zone::edge);
                        });
    });
    return 100 * smoothed > outline;
}

// The mean of the nearest pixels that are wholly inside, or on a thin part, the least mixed one.
vec3 colour_behind(ivec2 at, const Image<Rgba8>& picture, const Image<Zone>& zones, vec3 key) {
    vec4 sum{0.0f};
    vec3 purest = key;
    for_each_within(zones.size(), vec2{at} - edge_px - 1.0f, vec2{at} + edge_px + 1.0f, [&](int x, int y) {
        const vec3 colour = colour_of(picture(x, y));
        if (zones(x, y) == Zone::inside)
            sum += vec4{colour, 1.0f} / square(glm::distance(vec2{x, y}, vec2{at}));
        if (glm::dot(colour - key, colour - key) > glm::dot(purest - key, purest - key)) purest = colour;
    });
    return sum.a > 0.0f ? vec3{sum} / sum.a : purest;
}

}  // namespace

void key_out(Image<Rgba8>& picture, vec3 key, float tolerance) {
    Image<Zone> zones = Image<Zone>::from(picture.size(), [&](int x, int y) {
        return glm::distance(colour_of(picture(x, y)), key) <= tolerance ? Zone::keyed : Zone::inside;
    });
    const bool soft = mark_edges(zones, picture, key, tolerance);
    picture = Image<Rgba8>::from(picture.size(), [&](int x, int y) {
        const Rgba8 pixel = picture(x, y);
        if (zones(x, y) == Zone::keyed) return Rgba8{0};
        if (zones(x, y) == Zone::inside || !soft) return pixel;
        const vec3 pure = colour_behind({x, y}, picture, zones, key);
        const float covered = saturate(glm::dot(colour_of(pixel) - key, pure - key) /
                                       (glm::dot(pure - key, pure - key) + 1e-9f));
        return to_rgba8({pure, covered * static_cast<float>(pixel.a) / 255.0f});
    });
}

}  // namespace eyepoint
