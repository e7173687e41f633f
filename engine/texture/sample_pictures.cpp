#include "texture/sample_pictures.h"

#include "texture/ground_maps.h"
#include "texture/painting.h"

namespace eyepoint {
namespace {

// A column that leans, widens and thins as it rises. Its billows are lit from the upper left.
Image<vec4> paint_smoke() {
    constexpr ivec2 size{256};
    const Image<float> billows = mottle(Seed{}.with("smoke"), size, 32, 0.55f);
    return Image<vec4>::from(size, [&](int x, int y) {
        const vec2 at = (vec2{x, y} + 0.5f) / vec2{size};
        const float across =
            std::abs(at.x - 0.35f - 0.2f * at.y * at.y) / (0.04f + 0.3f * at.y) - 0.3f * billows(x, y);
        const float opacity = ease(1.0f, 0.1f, across) *
                              ease(1.0f, 0.25f, at.y + 0.1f * at.y * billows(x, y)) * ease(1.0f, 0.9f, at.y);
        return vec4{vec3{0.3f + 0.1f * (billows(x, y) - billows.clamped(x - 4, y + 4))}, 1.0f} * 0.9f *
               opacity;
    });
}

}  // namespace

Image<vec4> paint_sample(SamplePicture which) {
    if (which == SamplePicture::smoke) return paint_smoke();
    const float uneven_light = which == SamplePicture::rock ? 0.5f : 0.12f;
    const Image<vec4> detail = ground_detail(Surface::land)->source();
    const Image<float> patches = mottle(Seed{}.with("patches"), detail.size(), 128, 0.6f);
    return Image<vec4>::from(detail.size(), [&](int x, int y) {
        const vec4 cell = 2.0f * detail(x, y);
        const vec3 colour =
            which == SamplePicture::grass
                ? cell.r * glm::mix(vec3{0.03f, 0.1f, 0.012f}, vec3{0.085f, 0.125f, 0.03f}, cell.g)
            : which == SamplePicture::dirt ? cell.b * vec3{0.17f, 0.125f, 0.075f}
                                           : cell.a * vec3{0.2f, 0.195f, 0.18f};
        return vec4{colour * (1.0f + 0.2f * patches(x, y) +
                              uneven_light * static_cast<float>(x + y - detail.width()) /
                                  static_cast<float>(detail.width())),
                    1.0f};
    });
}

}  // namespace eyepoint
