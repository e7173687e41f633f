#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/quaternion.glsl"

layout(location = 0) in vec3 local_m;
layout(location = 1) in vec3 local_normal;
layout(location = 2) in vec4 albedo_and_shine;
layout(location = 3) in vec2 on_map;
layout(location = 4) in vec4 origin_and_scale;
layout(location = 5) in vec4 rotation;  // a quaternion
layout(location = 6) in vec4 brightness_sunlit_opacity_mark;
#ifdef EXTRAS
layout(location = 7) in vec3 on_emission_map_and_alpha;
#endif
#ifdef FINISH_MAPPED
layout(location = 8) in vec4 local_tangent;
layout(location = 9) in vec4 on_normal_and_roughness_maps;
layout(location = 10) in vec2 on_occlusion_map;
#endif
#ifdef SHADE_LINE
layout(location = 12) in vec4 left_bands;
layout(location = 13) in vec4 right_bands;
layout(location = 14) in vec4 line_scale_and_shift;
uniform vec4 sun_frame[3];
flat out vec4 shade_bands[2];
out vec2 on_shade_line;
#endif

uniform vec4 to_shadow_box[3];
uniform float shadow_offset_m;  // about a texel of the shadow map, so that a face does not shade itself

out vec3 position_m;
out vec3 in_shadow_map;
out vec3 normal;
out vec4 material;
out vec4 grain_and_sunlit;
#ifdef MAPPED
out vec2 map_place;
#endif
#ifdef FADING
flat out float opacity;
#endif
#ifdef EXTRAS
out vec3 emission_place_and_alpha;
#endif
#ifdef FINISH_MAPPED
out vec4 tangent;
out vec4 normal_and_roughness_places;
out vec2 occlusion_place;
#endif

vec3 in_shadow_box(vec3 point_m) { return vec4(point_m, 1.0) * mat3x4(to_shadow_box[0], to_shadow_box[1], to_shadow_box[2]); }

#if defined(SURVEY) || defined(LABELS_TOO)
flat out float survey_mark;
#endif

void main() {
#if defined(SURVEY) || defined(LABELS_TOO)
    survey_mark = brightness_sunlit_opacity_mark.w;
#endif
    position_m = origin_and_scale.xyz + origin_and_scale.w * rotated_by(rotation, local_m);
    normal = rotated_by(rotation, local_normal);
#ifdef TWO_SIDED
    vec3 lit_side = faceforward(normal, -sun_direction, normal);  // a shadow can show on no other
#else
    vec3 lit_side = normal;
#endif
    in_shadow_map = in_shadow_box(position_m + shadow_offset_m * (lit_side + 1.5 * sun_direction));
    material = vec4(albedo_and_shine.rgb * brightness_sunlit_opacity_mark.x, albedo_and_shine.a);
    grain_and_sunlit = vec4(0.3 * sqrt(origin_and_scale.w) * local_m, brightness_sunlit_opacity_mark.y);
#ifdef SHADE_LINE
    shade_bands = vec4[2](left_bands, right_bands);
    vec3 offset_m = origin_and_scale.w * rotated_by(rotation, local_m);
    on_shade_line = vec2(dot(offset_m, sun_frame[0].xyz), dot(offset_m, sun_frame[1].xyz)) * line_scale_and_shift.xy + line_scale_and_shift.zw;
#endif
#ifdef FADING
    opacity = brightness_sunlit_opacity_mark.z;
#endif
#ifdef MAPPED
    map_place = on_map;
#endif
#ifdef EXTRAS
    emission_place_and_alpha = on_emission_map_and_alpha;
#endif
#ifdef FINISH_MAPPED
    tangent = vec4(rotated_by(rotation, local_tangent.xyz), local_tangent.w);
    normal_and_roughness_places = on_normal_and_roughness_maps;
    occlusion_place = on_occlusion_map;
#endif
#ifdef CASTER
    vec3 in_map = in_shadow_box(position_m);
    in_map.z = min(in_map.z, 1.0);  // a vehicle may stand far up the sun's rays from a structure
    gl_Position = vec4(2.0 * in_map.xy - 1.0, in_map.z, 1.0);
#else
    gl_Position = to_clip * vec4(position_m, 1.0);
#endif
}
