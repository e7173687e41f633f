#include "reference/quadric/surface_shader.h"

namespace eyepoint::scan {
namespace {

constexpr float never_m = std::numeric_limits<float>::infinity();

}  // namespace

SurfaceShader::SurfaceShader(const DrawList& list, const GroundPaint& paint)
    : list_{list},
      paint_{paint},
      shading_{list},
      axes_{pixel_axes(list.view)},
      ground_facts_{QuadricFacts::of_ground(list)},
      layer_facts_{QuadricFacts::of_cloud_layer(list)},
      ground_m_{static_cast<float>(list.ground_plane_m())} {}

float SurfaceShader::depth_of_level(ivec2 pixel, float height_m) {
    const float depth_m = shading_.depth_of_level(ray(pixel), height_m);
    if (depth_m > 0.0f) return depth_m;
    return never_m;
}

float SurfaceShader::depth_of_cloud_layer(ivec2 pixel) {
    return list_.cloud_layer ? depth_of_level(pixel, layer_facts_.base_fade_and_share.x) : never_m;
}

float SurfaceShader::depth_of(const SceneObject& object, int surface, ivec2 pixel) {
    const dvec3 through{dvec2{pixel} + 0.5, 1.0};
    return static_cast<float>(surface == quadric_surface
                                  ? object.in_eye.depth_on_quadric(through)
                                  : object.in_eye.depth_on_plane(static_cast<std::size_t>(surface), through));
}

// Where the near plane cuts an object open, its inside faces the eye.
vec3 SurfaceShader::normal_of(const SceneObject& object, int surface, vec3 position_m) {
    const vec3 outward =
        surface == quadric_surface
            ? shading_.shape_gradient(object.facts, shading_.shape_point(object.facts, position_m))
            : vec3{object.in_eye.outward[static_cast<std::size_t>(surface)]};
    return outward == vec3{0.0f} ? -glm::normalize(position_m) : shading_.world_normal(object.facts, outward);
}

vec3 SurfaceShader::ground(const SceneObject* hill, int surface, ivec2 pixel, float depth_m) {
    const vec3 position_m = ray(pixel) * depth_m;
    const vec4 paint = paint_.at(position_m, shading_);
    if (list_.body == Body::moon)
        return shading_.to_display(shading_.moon_light(paint, vec4{0.5f}, vec4{0.5f}, position_m, 1.0f));
    const vec3 normal = hill != nullptr ? normal_of(*hill, surface, position_m) : vec3{up_axis};
    const vec4 cover = paint_.cover_at(position_m, shading_);
    return shading_.seen_through_air(
        shading_.plain_albedo(cover) * shading_.light_on_land(paint, cover, position_m, paint.z) *
            shading_.ground_pattern_shade(ground_facts_, position_m, shading_.stretch_on(normal, position_m)),
        position_m);
}

vec3 SurfaceShader::solid(const SceneObject& object, int surface, ivec2 pixel, float depth_m) {
    const vec3 position_m = ray(pixel) * depth_m;
    const vec3 normal = normal_of(object, surface, position_m);
    const bool plain = object.drawn->quadric.pattern == no_pattern;
    const float value =
        plain ? 0.25f
              : shading_.pattern_at(object.facts, position_m, shading_.stretch_on(normal, position_m)).x;
    return shading_.solid_quadric_colour(object.facts, position_m, normal, value, 1.0f);
}

// The limb curve's own function, over A, tells how far inside the limb a pixel is.
vec4 SurfaceShader::soft(const SceneObject& object, ivec2 pixel, float depth_m, float opaque_m) {
    if (object.cumulus) return cumulus(object.cumulus->front(), pixel, opaque_m);
    const EyeObject& own = object.in_eye;
    const dvec3 through{dvec2{pixel} + 0.5, 1.0};
    const double a = glm::dot(through, own.squares * through);
    const double b = glm::dot(own.linear, through);
    const double limb = std::max(b * b - a * own.constant, 0.0);
    const vec3 along = ray(pixel);
    const double half_chord_m = std::min(std::sqrt(limb) / std::abs(a),
                                         1.0 / glm::length(vec4{along, 0.0f} * object.facts.shape_rows));
    const double leave_m = a > 0.0 ? (std::sqrt(limb) - b) / a : depth_m + 2.0 * half_chord_m;
    const vec3 span{depth_m, leave_m, half_chord_m};
    const float inside_limb = a > 0.0 ? static_cast<float>(saturate(limb / a)) : 1.0f;
    if (object.drawn->vapour)
        return shading_.vapour_colour(object.facts, along, span, inside_limb, std::min(opaque_m, 1e12f),
                                      shading_.vapour_haze(object.facts, object.drawn->position_m + 1e-6f),
                                      shading_.shape_sunward(object.facts));
    return shading_.foliage_colour(object.facts, along, span, inside_limb, opaque_m,
                                   shading_.leaf_haze(object.drawn->position_m + 1e-6f));
}

vec4 SurfaceShader::cumulus(const CumulusView& view, ivec2 pixel, float opaque_m) {
    const vec3 direction = glm::normalize(ray(pixel));
    const auto puffs = shading_.puffs_on_ray(view.facts, direction);
    const auto passage = shading_.cumulus_passage(
        view.facts, puffs, direction, opaque_m * glm::length(ray(pixel)), shading_.cumulus_least_clear);
    if (passage.clear == 1.0f) return vec4{0.0f};
    return {shading_.cloud_colour(shading_.cloud_light_at(view.front_m, view.albedo),
                                  shading_.cumulus_shares(view.facts, puffs, direction, passage)),
            shading_.cumulus_opacity(view.facts, passage)};
}

float SurfaceShader::depth_in_cumulus(const SceneObject& hull, ivec2 pixel) {
    const CumulusFacts& facts = hull.cumulus->back().facts;
    const vec3 direction = glm::normalize(ray(pixel));
    const float range_m =
        shading_.cumulus_range_m(facts, shading_.puffs_on_ray(facts, direction), direction, 0.5f);
    if (range_m < 0.0f) return never_m;
    return range_m / glm::length(ray(pixel));
}

vec4 SurfaceShader::cloud_layer(ivec2 pixel, float depth_m) {
    const vec3 position_m = ray(pixel) * depth_m;
    return layer_facts_.base_fade_and_share.y > 0.0f ? shading_.cloud_deck_colour(layer_facts_, position_m)
                                                     : shading_.cloud_layer_colour(layer_facts_, position_m);
}

vec2 SurfaceShader::texture_value(const SceneObject* object, ivec2 pixel, float depth_m) {
    return shading_.pattern_at(
        object != nullptr && !object->drawn->quadric.ground ? object->facts : ground_facts_,
        ray(pixel) * depth_m, 1.0f);
}

}  // namespace eyepoint::scan
