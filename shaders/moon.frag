#version 330 core
#extension GL_GOOGLE_include_directive : require
// The Moon from the Earth. Its larger maria are discs at about their true places, and the rest of its face is a pattern.
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/billows.glsl"

uniform vec4 centre_and_radius;
uniform vec4 north_and_reach;
uniform vec4 light_and_night;

out vec4 colour;

// Its longitude, latitude and radius are in degrees.
float nearness_to(vec3 place, vec3 feature) {
    vec2 at = radians(feature.xy);
    vec3 off = place - vec3(cos(at.y) * sin(at.x), sin(at.y), cos(at.y) * cos(at.x));
    return exp(-dot(off, off) / (radians(feature.z) * radians(feature.z)));
}

// Against that of the highlands. `place` is east, north and toward the Earth.
float face_albedo(vec3 place, vec2 rough) {
    // Imbrium, Serenitatis, Tranquillitatis, Crisium, Fecunditatis, Nectaris, Nubium, Humorum, Vaporum, Cognitum; three
    // parts of Procellarum, and three of Frigoris.
    const vec3 maria[16] = vec3[](vec3(-16, 34, 16), vec3(18, 27, 10), vec3(31, 8, 12), vec3(59, 17, 8), vec3(52, -7, 10), vec3(35, -15, 6),
                                  vec3(-16, -21, 10), vec3(-39, -24, 6.5), vec3(3, 13, 5), vec3(-25, -6, 9), vec3(-57, 22, 16),
                                  vec3(-48, 2, 13), vec3(-54, 42, 8), vec3(-24, 59, 4), vec3(0, 58, 4), vec3(24, 56, 4));
    float sea = 0.0;
    for (int i = 0; i < 16; ++i) sea += nearness_to(place, maria[i]);
    // The bright craters Tycho, Copernicus and Kepler.
    float rays = 0.25 * nearness_to(place, vec3(-11, -43, 14)) + 0.4 * nearness_to(place, vec3(-11, -43, 2.5)) +
                 0.45 * nearness_to(place, vec3(-20, 10, 4)) + 0.3 * nearness_to(place, vec3(-38, 8, 2.5));
    return mix(0.9, 0.4, smoothstep(0.2, 0.55, sea + 0.9 * rough.x)) * (1.0 + 0.8 * rough.y) + rays;
}

void main() {
    vec3 direction = normalize(pixel_ray(gl_FragCoord.xy));
    vec3 centre = centre_and_radius.xyz;
    mat3 axes = mat3(cross(centre, north_and_reach.xyz), north_and_reach.xyz, -centre);
    vec2 across = ((direction - centre) * axes).xy / centre_and_radius.w;
    float out_radii = length(across);
    float footprint = pixel_rad / centre_and_radius.w;
    across /= max(out_radii * 1.002, 1.0);
    vec3 place = vec3(across, sqrt(1.0 - dot(across, across)));
    vec3 sun = sun_direction * axes;

    vec2 rough = billows(bent_billows(2.0 * place + 5.0, 0.15), sun, clamp(-log2(8.0 * footprint) / log2(billow_ratio), 0.01, 5.0), 0.75);
    // Lommel and Seeliger's law, by which a full moon is as bright at its limb as in its middle.
    float facing = dot(place, sun);
    facing = max(facing + 0.3 * rough.y * (1.0 - abs(sun.z)) * smoothstep(-0.1, 0.05, facing), 0.0);
    float lit = 2.0 * facing / (facing + place.z + 0.12 + 0.5 * footprint);
    float phase = 0.5 + 0.5 * sun.z;
    float earthshine = 0.006 * light_and_night.w * (1.0 - phase);
    float covered = clamp((1.0 - out_radii) / footprint + 0.5, 0.0, 1.0);
    vec3 disc = light_and_night.rgb * face_albedo(place, rough) * (lit + earthshine);

    float fading = max(1.0 - out_radii * centre_and_radius.w / north_and_reach.w, 0.0);
    vec3 halo = light_and_night.rgb * vec3(0.8, 0.9, 1.15) * (0.05 * light_and_night.w * phase * phase * fading * fading / (2.0 + out_radii));
    // It hides the stars, but the air is in front of it.
    vec3 sky = sky_radiance(direction);
    vec3 behind = stored(sky);
    vec3 added = stored(sky + halo + covered * disc) - behind;
    float hidden = covered * light_and_night.w;
    colour = vec4(added + hidden * behind, hidden);
}
