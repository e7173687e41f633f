#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/foil.glsl"
#include "common/screen_door.glsl"
#include "common/vehicle_shadow.glsl"

uniform sampler2D detail;
uniform vec2 label_and_opacity;
uniform vec2 film_and_cutoff;

in vec3 position_m;
in vec3 in_shadow_map;
in vec3 normal;
in vec4 material;
in vec4 grain_and_sunlit;
#ifdef MAPPED
uniform sampler2D face_map;
in vec2 map_place;
#endif
#ifdef FADING
flat in float opacity;
#endif
out vec4 colour;

void main() {
#ifdef MAPPED
    vec4 cell = texture(face_map, map_place);
#else
    vec4 cell = vec4(1.0);
#endif
#ifdef ROUGH
    // The map is laid on along whichever axis this face is squarest to. Derivatives must precede any discard.
    vec3 at = grain_and_sunlit.xyz;
    vec3 face = abs(cross(dFdx(at), dFdy(at)));
    vec4 grain = texture(detail, 0.5 + (face.z > max(face.x, face.y) ? at.xy : face.x > face.y ? at.yz : at.zx)) - 0.5;
#endif
#ifdef HOLED
    float film = cell.a * film_and_cutoff.x;
    if (film_and_cutoff.y > 0.0 ? film < film_and_cutoff.y : !door_open(film)) discard;
#endif
#ifdef FADING
    if (!door_open(opacity)) discard;
#endif
#ifdef SURVEY
    colour = label_colour(label_and_opacity.x);
#else
    vec3 outward = normalize(normal);
    vec3 albedo = material.rgb * cell.rgb * cell.rgb;
    float sunlight = grain_and_sunlit.w * vehicle_sunlight(position_m, in_shadow_map);
#ifdef ROUGH
    outward = normalize(outward + 1.6 * grain.xyz);
    albedo *= 1.0 + 0.9 * grain.a + 0.8 * grain.z;
#endif
#ifdef CRUMPLED
    float foil = foil_share(material);
    vec3 lean = crumple(grain_and_sunlit.xyz / 0.3, pixel_rad * length(position_m));
    outward = normalize(outward + (0.035 + 0.22 * foil) * step(material.a, 0.95) * lean);
    albedo *= 0.94 + 0.045 * lean.x;
#endif
    vec3 light = albedo * matt_light(outward, sunlight);
#ifdef CRUMPLED
    light = mix(light, foil_light(albedo, outward, normalize(position_m), sunlight), foil);
#endif
#ifdef LAMP
    light += albedo * lamp_light(position_m, outward);
#endif
#ifndef ROUGH
    light += material.a * mirrored_light(outward, normalize(position_m), sunlight);
#endif
#ifdef AIRLESS
    colour = vec4(to_display(light), label_and_opacity.y);
#else
    colour = vec4(seen_through_air(light, position_m), label_and_opacity.y);
#endif
#endif
}
