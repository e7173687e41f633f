#version 330 core
#extension GL_GOOGLE_include_directive : require
#pragma relay_uniforms
// Gardner's sky plane.
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/quadric_facts.glsl"
#include "common/quadric_light.glsl"
#include "common/billows.glsl"
#include "common/cloud_deck.glsl"

out vec4 colour;

void main() {
    QuadricFacts facts = facts_of_pattern();
    vec3 ray = pixel_ray(gl_FragCoord.xy);
    float depth_m = depth_of_level(ray, facts.base_fade_and_share.x);
    if (depth_m < 0.0) discard;
#ifdef DECK
    colour = cloud_deck_colour(facts, ray * depth_m);
#else
    vec2 value = cloud_layer_value(facts, ray * depth_m);
    if (pattern_opacity(value, vec3(facts.cut_and_first_weight), 1.0) == 0.0) discard;
    colour = cloud_layer_colour(facts, ray * depth_m, value);
#endif
#ifdef SURVEY
    if (colour.a < 0.5) discard;
    gl_FragDepth = min(near_m / depth_m, 1.0);
    colour = label_colour(4.0);
#else
    colour = stored_over(colour, light_behind(normalize(ray), ray.z > 0.0 ? 1e10 : 2.0 * depth_m));
#endif
}
