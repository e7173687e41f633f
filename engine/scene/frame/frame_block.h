// The mirror of the uniform block in shaders/common/frame.glsl.
#pragma once

#include "scene/frame/draw_list.h"

namespace eyepoint {

// Depth is this over the distance along the optical axis: 1 at the near plane and 0 at infinity, which
// gives floats the same relative precision at every range.
inline constexpr float near_plane_m = 0.05f;

struct FrameBlock {
    glm::mat4 to_clip;
    glm::mat4 to_vehicle_shadow;
    vec3 ray_corner;
    float near_m;
    vec3 ray_per_column;
    float visibility_m;
    vec3 ray_per_row;
    float curvature_per_m;
    vec3 sun_direction;
    float pixel_rad;
    vec3 sun_light;
    float edge_gone_sine;
    vec3 sky_light;
    float edge_whole_sine;
    vec3 bounce_light;
    float exposure;
    vec3 zenith_colour;
    float lunar_share;  // 0 for Lambert's law
    vec3 horizon_colour;
    float twilight;
    vec3 glow_colour;
    float fog_top_m;  // from the eye
    vec3 fog_colour;
    float fog_visibility_m;
    vec3 lamp_m;
    float lamp_gain;
    vec3 lamp_direction;
    alignas(16) vec4 rotor_disc;  // its centre and radius
    vec3 rotor_axis;
    float downwash_phase;
    vec4 downwash;
    vec2 sky_hue;  // red and blue, over green
    vec2 sun_hue;
    vec2 picture_px;
    alignas(16) vec3 high_sun_light;
    float eye_height_m;  // above the ground at the origin
    vec3 air_per_m;      // what the air takes from a beam at the eye's height, and the haze at the ground
    float eye_haze_column_m;
    vec3 haze_per_m;
    float horizon_sine;
    vec3 night_light;
    float dither;
    vec3 night_direction;
    float stir_phase;  // of leaves in the wind
    float wetness = 0.0f;

    // `size_px` is that of the target, which may be finer or coarser than the view's.
    // Without `clip_control`, to_clip gives OpenGL's usual depths, from 1 to -1. No shader here takes those.
    [[nodiscard]] static FrameBlock of(const DrawList& list, ivec2 size_px, bool clip_control = true);
};

}  // namespace eyepoint
