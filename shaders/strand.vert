#version 330 core
#extension GL_GOOGLE_include_directive : require
// Turns the ribbons of engine/scene/places/strands.h to the eye. One that is under a pixel or two wide is drawn that
// wide, and fainter, so that it neither breaks up nor flickers.
#include "common/frame.glsl"
#include "common/quaternion.glsl"

layout(location = 0) in vec3 local_m;
layout(location = 1) in vec3 local_along;
layout(location = 2) in vec4 albedo_and_shine;
layout(location = 3) in vec2 side_and_radius_m;
layout(location = 4) in vec4 origin_and_scale;
layout(location = 5) in vec4 rotation;  // a quaternion
layout(location = 6) in vec4 brightness_sunlit_opacity_mark;

out vec4 seen_and_opacity;
out vec2 across_and_half_px;

#ifdef SURVEY
flat out float survey_mark;
#endif

void main() {
#ifdef SURVEY
    survey_mark = brightness_sunlit_opacity_mark.w;
#endif
    vec3 spread = abs(local_along.z) < 0.7 ? vec3(0.0, 0.0, 1.0) : vec3(1.0, 0.0, 0.0);
    vec3 axis_m = origin_and_scale.xyz + origin_and_scale.w * rotated_by(rotation, local_m - side_and_radius_m.x * side_and_radius_m.y * spread);
    vec3 along = rotated_by(rotation, local_along);
    vec3 across = normalize(cross(along, axis_m) + 1e-9);
    float pixel_m = pixel_rad * max(length(axis_m), near_m);
    float true_half_px = origin_and_scale.w * side_and_radius_m.y / pixel_m;
#ifdef SURVEY
    float half_px = max(true_half_px, 0.5);
#else
    float half_px = max(true_half_px, 0.5) + 0.5;
#endif
    across_and_half_px = vec2(side_and_radius_m.x * half_px, half_px);
    gl_Position = to_clip * vec4(axis_m + across * (across_and_half_px.x * pixel_m), 1.0);

    // An eye finds a fine line that is far below its acuity, so the share that it covers is raised toward 1.
    float opacity = pow(min(2.0 * true_half_px, 1.0), 0.6) * brightness_sunlit_opacity_mark.z;
    vec3 normal = normalize(normalize(cross(along, across)) + 0.7 * side_and_radius_m.x * across);
    vec3 light = albedo_and_shine.rgb * matt_light(normal, brightness_sunlit_opacity_mark.y);
    seen_and_opacity = vec4(seen_through_air(light, axis_m), opacity);
}
