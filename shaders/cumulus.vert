#version 330 core
#extension GL_GOOGLE_include_directive : require
// A corner of the triangle that holds a cumulus on the screen, with the light and the haze that serve for all of it.
#include "common/frame.glsl"
#include "common/cloud_light.glsl"

uniform vec4 corners[3];
uniform vec4 front_m;
uniform vec4 albedo_and_label;

noperspective out vec3 screen_ray;
flat out mat4x3 cloud_light;
flat out float boldness;  // of a curve of opacity that does what stored_over() does, for less work

void main() {
    gl_Position = corners[gl_VertexID];
    screen_ray = pixel_ray((0.5 + 0.5 * gl_Position.xy) * picture_px);
    CloudLight light = cloud_light_at(front_m.xyz, albedo_and_label.rgb);
    cloud_light = mat4x3(light.sun, light.sky, light.ground, light.air);
    float half_opacity = stored_over(vec4(cloud_colour(light, vec3(0.3, 0.45, 0.07)), 0.5), sky_radiance(normalize(front_m.xyz + 1e-3))).a;
    boldness = (2.0 * half_opacity - 1.0) / (1.001 - half_opacity);
#ifdef SURVEY
    cloud_light[0].x = albedo_and_label.w;
#endif
}
