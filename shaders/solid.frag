#version 330 core
#extension GL_GOOGLE_include_directive : require
#include "common/frame.glsl"
#include "common/finish.glsl"
#include "common/foil.glsl"
#include "common/screen_door.glsl"
#include "common/shade_line.glsl"
#include "common/sun_maps.glsl"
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
#ifdef SHADE_LINE
flat in vec4 shade_bands[2];
in vec2 on_shade_line;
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
#if defined(SURVEY) || defined(LABELS_TOO)
flat in float survey_mark;
#endif
layout(location = 0) out vec4 colour;
#ifdef LABELS_TOO
layout(location = 1) out vec4 label;
#endif

// All that a fragment reads from maps or takes derivatives of, which must precede any discard.
struct Skin {
    vec3 albedo;
    float alpha;
    vec3 outward;
    float slope_variance;  // within the pixel
    vec4 roughness_cell;
    float openness;
    vec3 emitted;
};

Skin skin_here() {
#ifdef MAPPED
    vec4 cell = texture(face_map, map_place);
#else
    vec4 cell = vec4(1.0);
#endif
    vec3 unit_normal = normalize(normal);
    vec4 bumped = mapped_normal(unit_normal, position_m);
    // A highlight on a tight curve would be smaller than a pixel, and flicker.
    mat2x3 turns = mat2x3(dFdx(unit_normal), dFdy(unit_normal));
    float curve_variance = min(0.08 * (dot(turns[0], turns[0]) + dot(turns[1], turns[1])), 0.05);
    Skin skin = Skin(material.rgb * cell.rgb * cell.rgb, cell.a * film_and_cutoff.x * emission_place_and_alpha.z, bumped.xyz,
                     bumped.w + curve_variance, roughness_cell(), mapped_openness(), vec3(0.0));
#ifdef TWO_SIDED
    if (!gl_FrontFacing) skin.outward = -skin.outward;
#endif
#ifdef EMISSIVE
    skin.emitted = emitted_light.rgb;
#if defined(BACKLIT)
    skin.emitted *= cell.rgb * cell.rgb;
#elif defined(EMISSION_MAPPED)
    vec3 emission_cell = texture(emission_map, emission_place_and_alpha.xy).rgb;
    skin.emitted *= emission_cell * emission_cell;
#endif
#endif
#ifdef ROUGH
    // The map is laid on along whichever axis this face is squarest to.
    vec3 at = grain_and_sunlit.xyz;
    vec3 face = abs(cross(dFdx(at), dFdy(at)));
    vec4 grain = texture(detail, 0.5 + (face.z > max(face.x, face.y) ? at.xy : face.x > face.y ? at.yz : at.zx)) - 0.5;
    skin.outward = normalize(skin.outward + 1.8 * grain.xyw);
    skin.albedo *= 1.0 + 1.8 * grain.a;
#endif
#ifdef CRUMPLED
    vec3 lean = crumple(grain_and_sunlit.xyz / 0.3, pixel_rad * length(position_m));
    skin.outward = normalize(skin.outward + (0.02 + 0.13 * foil_share(material)) * step(material.a, 0.95) * lean);
    skin.albedo *= 0.94 + 0.02 * lean.x;
#endif
    return skin;
}

Surface surface_of(Skin skin) {
#ifdef FINISHED
    Surface surface = finished_surface(skin.albedo, material.a, skin.roughness_cell);
#else
    Surface surface = coated_surface(skin.albedo, material.a);
#endif
#ifdef CRUMPLED
    surface = with_foil(surface, foil_share(material));
#endif
    return roughened(surface, skin.slope_variance);
}

// The share of the sun's light that arrives.
float sunlight_here() {
#ifdef SHADE_LINE
    float past_line = sunlight_past_line(shade_bands[0], shade_bands[1], on_shade_line, 0.02);
#else
    const float past_line = 1.0;
#endif
    float sunlight = grain_and_sunlit.w * mapped_sunlight(position_m, normalize(normal), past_line) * vehicle_sunlight(position_m, in_shadow_map);
#ifdef OTHER_SHADOWS
    vec3 lit_side = normalize(faceforward(normal, -sun_direction, normal));
    sunlight *= others_sunlight(position_m, lit_side + 1.5 * sun_direction);
#endif
    return sunlight;
}

vec3 daylight_on(Skin skin, float sunlight) {
#if defined(MATT) && defined(ROUGH)
    // A rock that is in a shadow stands on dark ground.
    return skin.albedo * (sun_light * sunlight * max(dot(skin.outward, sun_direction), 0.0) + moon_fill(skin.outward, grain_and_sunlit.w));
#elif defined(MATT)
    return skin.albedo * matt_light(skin.outward, sunlight);
#else
    return surface_light(surface_of(skin), skin.outward, normalize(position_m), sunlight, skin.openness);
#endif
}

vec3 lamplight_on(Skin skin) {
#ifdef MATT
    return skin.albedo * lamp_light(position_m, skin.outward);
#else
    return surface_lamp_light(surface_of(skin), skin.outward, position_m);
#endif
}

void main() {
    Skin skin = skin_here();
#ifdef HOLED
    if (film_and_cutoff.y > 0.0 ? skin.alpha < film_and_cutoff.y : !door_open(skin.alpha)) discard;
#endif
#ifdef FADING
    if (!door_open(opacity)) discard;
#endif
#ifdef LABELS_TOO
    label = label_colour(label_and_opacity.x + survey_mark);
#endif
#ifdef SURVEY
    colour = label_colour(label_and_opacity.x + survey_mark);
#else
    vec3 light = daylight_on(skin, sunlight_here()) + skin.emitted;
#ifdef LAMP
    light += lamplight_on(skin);
#endif
#ifdef UNLIT
    // At the usual exposure the display then shows the colour itself.
    light = white_and_gain.y * unexposed(min(skin.albedo / white_and_gain.x, 1.0));
#endif
#ifdef AIRLESS
    colour = vec4(stored(light), label_and_opacity.y);
#else
    colour = vec4(seen_through_air(light, position_m), label_and_opacity.y);
#endif
#ifdef FEATHERED
    colour.a = min(colour.a * emission_place_and_alpha.z, 1.0);
#endif
#endif
}
