#version 330 core
#extension GL_GOOGLE_include_directive : require
// An opaque quadric. A hill gives only its depth, and is shaded with the rest of the ground.
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/quadric_ray.glsl"
#include "common/quadric_light.glsl"
#include "common/screen_door.glsl"
#include "common/sun_maps.glsl"
#include "common/unevenness.glsl"
#include "common/vehicle_shadow.glsl"

out vec4 colour;

void main() {
    QuadricFacts facts = facts_from(given);
    vec3 ray = pixel_ray(gl_FragCoord.xy);
    Passage passage = pass_through(facts, ray);
    bool inside = passage.outward == vec3(0.0);  // then the far wall shows
    float depth_m = inside ? passage.leave : passage.enter;
    gl_FragDepth = near_m / depth_m;
#ifdef HILL
    if (passage.enter >= passage.leave || inside) discard;
#else
    if (passage.enter >= passage.leave || !door_open(facts.albedo_and_opacity.a)) discard;
#ifdef SURVEY
    colour = label_colour(label);
#else
    vec3 position_m = ray * depth_m;
    vec3 normal = inside ? -normalize(ray) : world_normal(facts, passage.outward);
#ifdef PATTERN
    float value = pattern_at(facts, position_m, passage.enter < passage.leave ? stretch_on(normal, position_m) : 1e9).x;
    const float alpha = 1.0;
#else
    float value = 0.25;
    const float alpha = plain_solid_alpha;
#endif
    colour = vec4(solid_quadric_colour(facts, position_m, normal, value, vehicle_sunlight(position_m) * mapped_sunlight(position_m, normal, 1.0)), alpha);
#endif
#endif
}
