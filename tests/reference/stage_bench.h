// Draw lists that are made by hand, so that one stage of a machine can be given exactly known input, and the
// plain formulas that its output is checked against.
#pragma once

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "core/random.h"
#include "scene/frame/draw_list.h"

namespace eyepoint::test::bench {

inline constexpr float sun_light = 0.8f;
inline constexpr float sky_light = 0.2f;
inline constexpr float bounce_light = 0.05f;

// It holds nothing, under white light in clear air. The eye is at the origin, looks north, and has a focal
// length of 32 pixels.
[[nodiscard]] inline DrawList empty_list(WorldPlan plan = {}) {
    DrawList list;
    list.body = plan.body;
    list.world = std::make_shared<const World>(std::move(plan));
    list.view = {.fov_deg = 90.0, .size_px = {64, 48}};
    list.light = {.sun_direction = {0.48f, -0.64f, 0.6f},
                  .sun = vec3{sun_light},
                  .sky = vec3{sky_light},
                  .bounce = vec3{bounce_light}};
    return list;
}

// Lambert's law, and light from above and below in proportion to the sky and the ground that the face sees.
[[nodiscard]] inline double light_on(const DrawList& list, const dvec3& normal, double sunlit = 1.0) {
    return sunlit * sun_light * std::max(glm::dot(normal, dvec3{list.light.sun_direction}), 0.0) +
           0.5 * (1.0 + normal.z) * sky_light + 0.5 * (1.0 - normal.z) * bounce_light;
}

// The display's shoulder and its encoding, as shaders/common/light.glsl defines them. Both give 0 to 1.
[[nodiscard]] inline double exposed(double light) { return light / std::sqrt(1.0 + 0.8 * light * light); }
[[nodiscard]] inline double encoded(double shown) { return 1.1 * std::sqrt(shown) - 0.1 * shown; }

// Through a point of a centred picture, counted from its top left. It is one unit long on the optical axis.
[[nodiscard]] inline dvec3 ray_through(const View& view, dvec2 at_px) {
    const dvec2 off = (at_px - 0.5 * dvec2{view.size_px}) *
                      (2.0 * std::tan(glm::radians(0.5 * view.fov_deg)) / view.size_px.x);
    return view.eye.rotation * dvec3{off.x, 1.0, -off.y};
}

[[nodiscard]] inline glm::dquat any_rotation(Random& random) {
    return to_rotation(
        {random.between(0.0, 360.0), random.between(-90.0, 90.0), random.between(-180.0, 180.0)});
}

// With sides of 2 m.
[[nodiscard]] inline Solid cube(Label label, float albedo, float opacity = 1.0f) {
    Model model{.label = label, .opacity = opacity};
    model.fine.add_box({}, vec3{2.0f}, {vec3{albedo}});
    return {std::make_shared<const Model>(std::move(model))};
}

// The solid must outlive it.
[[nodiscard]] inline DrawnSolid seen_at(const Solid& solid, vec3 position_m,
                                        const glm::dquat& rotation = {1.0, 0.0, 0.0, 0.0},
                                        float scale = 1.0f) {
    const Sighting sighting{.position_m = position_m,
                            .distance_m = glm::length(position_m),
                            .opacity = 1.0f,
                            .sunlit = 1.0f,
                            .in_view = true};
    return {sighting, false, scale, glm::quat{rotation}, &solid};
}

struct CubeHit {
    double depth_m;
    dvec3 normal;
    double from_edge;  // of its face, in half sides
};

// Where a ray from the eye enters a cube(), by trying each face's plane. A ray that misses by under `slack`
// half sides counts.
[[nodiscard]] inline std::optional<CubeHit> cast_at_cube(const DrawnSolid& drawn, const dvec3& ray,
                                                         double slack = 0.0) {
    const glm::dquat turn{drawn.rotation};
    const dvec3 eye = glm::conjugate(turn) * -dvec3{drawn.position_m} / double{drawn.scale};
    const dvec3 step = glm::conjugate(turn) * ray / double{drawn.scale};
    for (int axis = 0; axis < 3; ++axis) {
        const double side = std::copysign(1.0, eye[axis]);
        const double depth_m = (side - eye[axis]) / step[axis];
        const dvec3 at = glm::abs(eye + depth_m * step);
        const double from_edge = 1.0 - std::max(at[(axis + 1) % 3], at[(axis + 2) % 3]);
        if (std::abs(eye[axis]) > 1.0 && depth_m > 0.0 && from_edge >= -slack)
            return CubeHit{depth_m, turn * glm::dmat3{side}[axis], from_edge};
    }
    return std::nullopt;
}

// Paints the ground east and north of the origin, for 128 m, with a texel to a metre.
template <class TexelAt>
void paint_ground(DrawList& list, const TexelAt& texel_at) {
    list.ground.paint = {
        {{0, {0, 0}},
         std::make_shared<const Image<Rgba8>>(Image<Rgba8>::from(ivec2{tile_texels}, texel_at))}};
}

}  // namespace eyepoint::test::bench
