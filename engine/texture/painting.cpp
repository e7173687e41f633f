#include "texture/painting.h"

namespace eyepoint {
namespace {

// Resamples each row with a tent filter, and transposes.
Image<vec4> resampled_rows(const Image<vec4>& image, int width) {
    const float step = static_cast<float>(image.width()) / static_cast<float>(width);
    const float reach = std::max(step, 1.0f);
    return Image<vec4>::from({image.height(), width}, [&](int y, int x) {
        const float middle = (static_cast<float>(x) + 0.5f) * step - 0.5f;
        vec4 sum{0.0f};
        float weights = 0.0f;
        for (int from = ceil_to_int(middle - reach); from <= floor_to_int(middle + reach); ++from) {
            const float weight = std::max(reach - std::abs(static_cast<float>(from) - middle), 0.0f);
            sum += weight * image.clamped(from, y);
            weights += weight;
        }
        return sum / weights;
    });
}

}  // namespace

Image<float> mottle(Seed seed, ivec2 size, int largest_cells, float gain) {
    Image<float> sum{size / largest_cells};
    Random random{seed};
    for (float amplitude = 1.0f;; amplitude *= gain) {
        for (float& value : sum.values()) value += amplitude * random.between(-1.0f, 1.0f);
        if (sum.size() == size) return sum;
        sum = Image<float>::from(2 * sum.size(), [&](int x, int y) {
            return sum.smooth(0.5f * vec2{x, y} - 0.25f);
        });
    }
}

Image<vec4> resampled(const Image<vec4>& image, ivec2 size) {
    return resampled_rows(resampled_rows(image, size.x), size.y);
}

void Canvas::rod(vec2 from, vec2 to, vec2 radii, vec3 colour) {
    const float reach = std::max(radii[0], radii[1]);
    const vec2 along = (to - from) / (glm::dot(to - from, to - from) + 1e-12f);
    paint(glm::min(from, to) - reach, glm::max(from, to) + reach, [&](vec2 point) {
        const float t = saturate(glm::dot(point - from, along));
        const float distance = glm::distance(point, glm::mix(from, to, t));
        const float radius = glm::mix(radii[0], radii[1], t);
        return vec4{colour * (1.1f - 0.3f * square(std::min(distance / radius, 1.0f))), 1.0f} *
               band_coverage(radius, distance);
    });
}

}  // namespace eyepoint
