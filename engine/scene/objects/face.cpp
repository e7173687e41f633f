#include "scene/objects/face.h"

namespace eyepoint {
namespace {

float opacity_at(const FaceStyle& style, vec2 at, float footprint, const TransformMaps& transforms) {
    if (!style.see_through) return 1.0f;
    Rgba8 cell{to_byte(std::abs(2.0f * glm::fract(at.x) - 1.0f))};
    if (style.map)
        cell = style.map->cell(style.edges == MapEdges::repeat ? glm::fract(at) : glm::clamp(at, 0.0f, 1.0f),
                               footprint);
    if (style.brightness_is_opacity)
        cell.a = brightness_of(cell);
    else if (!style.map)
        cell.a = 255;
    if (style.edges == MapEdges::code && at != glm::clamp(at, 0.0f, 1.0f))
        cell.a = to_byte(style.edge_opacity);
    return style.opacity * static_cast<float>(transforms.translucency[style.translucency][cell.a]) / 255.0f;
}

}  // namespace

std::array<dvec3, 2> Face::half_axes_m(const dvec3& direction) const {
    const dvec2 half_m = 0.5 * placement.scale * dvec2{extent_m};
    if (style->turns_to_eye)
        return {half_m.x * glm::normalize(dvec3{direction.y + 1e-9, -direction.x, 0.0}), half_m.y * up_axis};
    const glm::dquat rotation{placement.rotation};
    return {half_m.x * (rotation * right_axis), half_m.y * (rotation * up_axis)};
}

float Face::shade(const dvec3& from_m, const dvec3& direction, double blur_m,
                  const TransformMaps& transforms) const {
    const auto [right_m, up_m] = half_axes_m(direction);
    const dvec3 normal = glm::cross(right_m, up_m);
    const dvec3 start_m = from_m - placement.position_m;
    const double along = -glm::dot(normal, start_m) / glm::dot(normal, direction);
    const dvec3 hit_m = start_m + along * direction;
    const dvec2 at{glm::dot(hit_m, right_m) / glm::dot(right_m, right_m),
                   glm::dot(hit_m, up_m) / glm::dot(up_m, up_m)};
    if (!(along > 0.0 && std::abs(at.x) < 1.0 && std::abs(at.y) < 1.0)) return 0.0f;
    return opacity_at(*style, 0.5f + 0.5f * repeats * vec2{at},
                      repeats.y * static_cast<float>(0.5 * blur_m / glm::length(up_m)), transforms);
}

}  // namespace eyepoint
