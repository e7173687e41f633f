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
#ifdef EXTRAS
in vec3 emission_place_and_alpha;
#else
const vec3 emission_place_and_alpha = vec3(0.0, 0.0, 1.0);
#endif
#ifdef EMISSIVE
uniform vec4 emitted_light;
uniform sampler2D emission_map;
#endif
#ifdef UNLIT
uniform vec2 white_and_gain;  // the albedo that stands for white, and the gain of dim light
#endif
out vec4 colour;

void main() {
#ifdef MAPPED
    vec4 cell = texture(face_map, map_place);
#else
    vec4 cell = vec4(1.0);
#endif
#ifdef EMISSIVE
    vec3 emitted = emitted_light.rgb;
#ifdef EMISSION_MAPPED
    vec3 emission_cell = texture(emission_map, emission_place_and_alpha.xy).rgb;
    emitted *= emission_cell * emission_cell;
#endif
#endif
#ifdef ROUGH
    // The map is laid on along whichever axis this face is squarest to. Derivatives must precede any discard.
    vec3 at = grain_and_sunlit.xyz;
    vec3 face = abs(cross(dFdx(at), dFdy(at)));
    vec4 grain = texture(detail, 0.5 + (face.z > max(face.x, face.y) ? at.xy : face.x > face.y ? at.yz : at.zx)) - 0.5;
#endif
#ifdef HOLED
    float film = cell.a * film_and_cutoff.x * emission_place_and_alpha.z;
    if (film_and_cutoff.y > 0.0 ? film < film_and_cutoff.y : !door_open(film)) discard;
#endif
#ifdef FADING
    if (!door_open(opacity)) discard;
#endif
#ifdef SURVEY
    colour = label_colour(label_and_opacity.x);
#else
    vec3 outward = normalize(normal);
#ifdef TWO_SIDED
    if (!gl_FrontFacing) outward = -outward;
#endif
    vec3 albedo = material.rgb * cell.rgb * cell.rgb;
    float sunlight = grain_and_sunlit.w * vehicle_sunlight(position_m, in_shadow_map);
#ifdef OTHER_SHADOWS
    sunlight *= others_sunlight(position_m, faceforward(outward, -sun_direction, outward) + 1.5 * sun_direction);
#endif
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
#ifdef EMISSIVE
    light += emitted;
#endif
#ifdef UNLIT
    // The inverse of exposed(), so that at the usual exposure the display shows the colour itself.
    vec3 shown = min(albedo / white_and_gain.x, 1.0);
    light = white_and_gain.y * shown * inversesqrt(1.0 - 0.8 * shown * shown);
#endif
#ifdef AIRLESS
    colour = vec4(stored(light), label_and_opacity.y);
#else
    colour = vec4(seen_through_air(light, position_m), label_and_opacity.y);
#endif
#endif
}
