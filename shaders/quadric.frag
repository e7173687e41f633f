#version 330 core
#extension GL_GOOGLE_include_directive : require
// An opaque ellipsoid, cut by planes.
#include "common/frame.glsl"
#include "common/ellipsoid.glsl"
#include "common/screen_door.glsl"
#include "common/vehicle_shadow.glsl"

uniform vec4 planes[8];  // in the unit sphere's space
uniform int plane_count;

out vec4 colour;

void main() {
    vec3 ray = pixel_ray(gl_FragCoord.xy);
    Passage passage = pass_through(ray);
    float enter = passage.middle - passage.half_chord;
    float leave = passage.middle + passage.half_chord;
    vec3 normal = passage.closest - passage.half_chord * passage.per_unit;
    for (int i = 0; i < plane_count; ++i) {
        float rate = dot(planes[i].xyz, passage.per_unit);
        float crossing = passage.middle - dot(planes[i], vec4(passage.closest, 1.0)) / (abs(rate) < 1e-12 ? 1e-12 : rate);
        if (rate <= -1e-12) {
            leave = min(leave, crossing);
        } else if (crossing > enter) {
            enter = crossing;
            normal = -planes[i].xyz;
        }
    }
    if (passage.inside_limb <= 0.0 || enter >= leave || leave < near_m || !door_open(albedo_and_opacity.a)) discard;
    normal = world_normal(normal);
    if (enter < near_m) {  // from inside, the far wall shows
        enter = leave;
        normal = -ray;
    }
    gl_FragDepth = near_m / enter;
#ifdef SURVEY
    colour = label_colour(6.0);
#else
    vec3 light = matt_light(normalize(normal), details.x * vehicle_sunlight(ray * enter));
    colour = vec4(seen_through_air(albedo_and_opacity.rgb * light, ray * enter), 1.0);
#endif
}
