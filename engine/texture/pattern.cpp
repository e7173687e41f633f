#include "texture/pattern.h"

#include "core/glsl.h"

namespace eyepoint {
namespace glsl {
namespace {

struct Gardner {
#include "shaders/common/gardner.glsl"
};

}  // namespace
}  // namespace glsl

// Sway is an ellipse that never closes.
vec3 TexturePattern::waves_at(const dvec3& position_m, double scale, double time_s) const {
    constexpr double repeat_waves = 128.0;
    const double swing_rad = 2.0 * pi * time_s / sway_s;
    const dvec3 moved_m = dvec3{drift_m_s} * time_s +
                          double{sway_m} * dvec3{std::sin(swing_rad), 0.5 * std::sin(0.73 * swing_rad), 0.0};
    return glm::mod((position_m / scale - moved_m) / double{wave_m}, repeat_waves);
}

float TexturePattern::opacity_at(const dvec3& position_m, double scale, double blur_m,
                                 float inside_limb) const {
    glsl::Gardner twin;
    return twin.pattern_opacity(
        twin.gardner(waves_at(position_m, scale, 0.0), static_cast<float>(blur_m / (scale * wave_m)),
                     spectrum(), first_weight()),
        cut(), inside_limb);
}

}  // namespace eyepoint
