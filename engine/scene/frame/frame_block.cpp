#include "scene/frame/frame_block.h"

#include "scene/frame/shadow_box.h"
#include "scene/frame/weather_of.h"
#include "scene/sky/atmosphere.h"

namespace eyepoint {
namespace {

glm::mat4 from_rows(const dvec4& x, const dvec4& y, const dvec4& z, const dvec4& w) {
    return glm::transpose(glm::mat4{x, y, z, w});
}

vec2 hue_of(vec3 light) { return vec2{light.r, light.b} / (light.g + 1e-9f); }

// Along a line of sight. A visibility that pure air could not give thins the air too.
Extinction extinction_in(const DrawList& list, float eye_height_m) {
    if (std::isinf(list.visibility_m)) return {};
    const Weather& weather = list.light.weather;
    const double visibility_m = list.visibility_m / clearing_with_height(eye_height_m);
    Extinction lost = Extinction::of(visibility_m, weather.ground_m);
    lost.air_per_m *= std::min(static_cast<float>(-std::log(0.05) / visibility_m) / lost.air_per_m.g, 1.0f) *
                      std::exp(-eye_height_m / glsl::Air{}.air_scale_m);
    return weather.scattering ? lost : Extinction{vec3{lost.air_per_m.g}, vec3{lost.haze_per_m.g}};
}

}  // namespace

FrameBlock FrameBlock::of(const DrawList& list, ivec2 size_px, bool clip_control) {
    const glm::dquat& rotation = list.view.eye.rotation;
    const Field field = list.view.field();
    const dvec2 half = field.half();
    const dvec3 right = rotation * right_axis;
    const dvec3 forward = rotation * forward_axis;
    const dvec3 up = rotation * up_axis;
    const dvec4 depth = clip_control ? dvec4{dvec3{0.0}, near_plane_m} : dvec4{-forward, 2.0f * near_plane_m};
    const dvec2 per_pixel = 2.0 * half / dvec2{size_px};
    const DrawOptions options = list.options();
    const EdgeFade fade = options.cells.edge_fade;
    const Pose lamp = list.lamp.value_or(Pose{});
    constexpr double clearest_m = 1e12;  // shaders need not handle infinity
    const auto eye_height_m = static_cast<float>(list.view.eye.position_m.z - list.light.weather.ground_m);
    const Extinction extinction = extinction_in(list, eye_height_m);
    return {.to_clip = from_rows({(right - field.middle().x * forward) / half.x, 0.0},
                                 {(up - field.middle().y * forward) / half.y, 0.0}, depth, {forward, 0.0}),
            .to_vehicle_shadow = to_shadow_box(list.vehicle_bound, list.light.sun_direction),
            .ray_corner = forward + field.low.x * right + field.low.y * up,
            .near_m = near_plane_m,
            .ray_per_column = right * per_pixel.x,
            .visibility_m = static_cast<float>(std::min(list.visibility_m, clearest_m)),
            .ray_per_row = up * per_pixel.y,
            .curvature_per_m = static_cast<float>(list.curvature.per_m),
            .sun_direction = list.light.sun_direction,
            .pixel_rad = static_cast<float>(list.view.size_px.x / (size_px.x * list.view.detail_focal_px())),
            .sun_light = list.light.sun,
            .edge_gone_sine = fade.gone_sine,
            .sky_light = list.light.sky,
            .edge_whole_sine = fade.whole_sine,
            .bounce_light = list.light.bounce,
            .exposure = 0.01f * static_cast<float>(options.exposure_percent) * list.light.opened,
            .zenith_colour = list.light.zenith,
            .lunar_share = options.lunar_lambert ? 1.0f : 0.0f,
            .horizon_colour = list.light.horizon,
            .twilight = list.light.twilight,
            .glow_colour = list.light.glow,
            .fog_top_m = static_cast<float>(list.fog.top_m - list.view.eye.position_m.z),
            .fog_colour = vec3{glm::dot(list.light.horizon, vec3{0.36f})} * 0.7f + 0.3f * list.light.horizon,
            .fog_visibility_m = static_cast<float>(std::min(list.fog.visibility_m, clearest_m)),
            .lamp_m = lamp.position_m,
            .lamp_gain = list.light.gain,
            .lamp_direction = lamp.rotation * forward_axis,
            .rotor_disc = {list.rotor.hub.position_m, list.rotor.radius_m},
            .rotor_axis = list.rotor.hub.rotation * up_axis,
            .downwash_phase = static_cast<float>(glm::fract(1.7 * list.time_s)),
            .downwash = list.downwash,
            .sky_hue = hue_of(list.light.sky),
            .sun_hue = hue_of(list.light.sun),
            .picture_px = size_px,
            .high_sun_light = list.light.high_sun,
            .eye_height_m = eye_height_m,
            .air_per_m = extinction.air_per_m,
            .eye_haze_column_m = glsl::Air{}.haze_column_m(eye_height_m),
            .haze_per_m = extinction.haze_per_m,
            .horizon_sine =
                list.curvature.per_m > 0.0 ? Atmosphere::horizon_sine(std::max(eye_height_m, 0.0f)) : 0.0f,
            .night_light = list.light.night,
            .dither = options.dither ? 0.98f / 255.0f : 0.0f,
            .night_direction = list.light.night_direction,
            .stir_phase = 0.5f * list.wind.strength() *
                          static_cast<float>(std::sin(1.9 * list.time_s) + std::sin(3.1 * list.time_s)),
            .wetness = list.wetness};
}

}  // namespace eyepoint
