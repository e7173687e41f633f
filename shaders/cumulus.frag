#version 330 core
#extension GL_GOOGLE_include_directive : require
#pragma relay_uniforms
// A cumulus, as one body.
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/billows.glsl"
#include "common/cloud_light.glsl"
#include "common/cumulus_facts.glsl"
#include "common/cumulus.glsl"
#include "common/quadric_facts.glsl"
#include "common/quadric_light.glsl"

uniform vec4 cloud_facts[23];
uniform vec2 share;
uniform sampler2D opaque_depth;

noperspective in vec3 screen_ray;
flat in mat4x3 cloud_light;
flat in float boldness;
out vec4 colour;

CumulusFacts given_cloud() {
    CumulusFacts cloud;
    for (int i = 0; i < 9; ++i) {
        cloud.squares_and_sunward[i] = cloud_facts[i];
        cloud.linear_and_constant[i] = cloud_facts[9 + i];
    }
    cloud.eye_and_waves_per_m = cloud_facts[18];
    cloud.sun_and_blur_m = cloud_facts[19];
    cloud.range_step_base_radius_m = cloud_facts[20];
    cloud.terms_gain_phase_weight = cloud_facts[21];
    cloud.cut_and_opacity = cloud_facts[22];
    return cloud;
}

void main() {
    CumulusFacts cloud = given_cloud();
    float ray_length = length(screen_ray);
    vec3 direction = screen_ray / ray_length;
    PuffsOnRay puffs = puffs_on_ray(cloud, direction);
    float opaque_m = ray_length * near_m / max(texelFetch(opaque_depth, ivec2(gl_FragCoord.xy), 0).r, 1e-12);
    if (max(puffs.enter_m, 0.0) >= min(puffs.leave_m, opaque_m)) discard;
#ifdef SURVEY
    float range_m = cumulus_range_m(cloud, puffs, direction, survey_opacity);
    if (range_m >= opaque_m || range_m < 0.0) discard;
    gl_FragDepth = min(near_m * ray_length / range_m, 1.0);
    colour = label_colour(cloud_light[0].x);
#else
    CumulusPassage passage = cumulus_passage(cloud, puffs, direction, opaque_m, cumulus_least_clear);
    CloudLight light = CloudLight(cloud_light[0], cloud_light[1], cloud_light[2], cloud_light[3]);
    colour = vec4(cloud_colour(light, cumulus_shares(cloud, puffs, direction, passage)),
                  opacity_of_share(cumulus_opacity(cloud, passage), share));
    colour.a += boldness * colour.a * (1.0 - colour.a) / (1.0 + boldness * colour.a);
#endif
}
