#version 330 core
#extension GL_GOOGLE_include_directive : require
#pragma relay_uniforms
// Adds the Milky Way to the sky. Its plane and its centre are true, and its star clouds and dust lanes are a pattern.
#include "common/frame.glsl"
#include "common/gardner.glsl"
#include "common/billows.glsl"

uniform vec4 galaxy[3];  // its axes; then its brightness, and the air's optical depth overhead

noperspective in vec3 screen_ray;
out vec4 colour;

void main() {
    vec3 direction = normalize(screen_ray);
    vec3 place = direction * mat3(galaxy[0].xyz, galaxy[1].xyz, galaxy[2].xyz);
    float inward = 0.5 + 0.5 * place.x;
    float bulge = exp(22.0 * (place.x - 1.0));
    float across = place.z / (0.13 + 0.05 * inward + 0.09 * bulge);
    if (abs(across) > 2.6) discard;
    vec2 clouds = billows(bent_billows(place * vec3(2.3, 2.3, 3.6) + 7.0, 0.2), vec3(0.6, 0.0, 0.8), 5.0, 0.72);
    float band = max(exp(-across * across) - 0.0012, 0.0) * (0.3 + 0.45 * inward * inward + 0.8 * bulge) * exp(3.2 * clouds.x);
    float lane = (place.z - 0.015 + 0.2 * clouds.y + 0.12 * clouds.x) / 0.04;
    band *= 1.0 - 0.8 * smoothstep(0.45, 0.85, inward) * exp(-lane * lane);
    float kept = exp(-galaxy[1].w / (max(direction.z, 0.0) + 0.03 * (1.0 - direction.z)));
    vec3 light = galaxy[0].w * band * kept * mix(vec3(0.85, 0.95, 1.15), vec3(1.2, 1.0, 0.8), inward * inward);
    vec3 sky = mix(horizon_colour, zenith_colour, sqrt(max(direction.z, 0.0)));
    colour = vec4(stored(sky + light) - stored(sky), 0.0);
}
