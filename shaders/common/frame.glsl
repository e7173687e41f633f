// What every pass knows about the frame; engine/render/frame_block.h is its mirror. Positions are in metres
// from the eye, along the world's axes. Depth is near_m over the distance along the optical axis.
#include "common/haze.glsl"

layout(std140) uniform Frame {
    mat4 to_clip;
    mat4 to_vehicle_shadow;
    vec3 ray_corner;  // through pixel (0, 0), and one unit long on the optical axis
    float near_m;
    vec3 ray_per_column;
    float visibility_m;
    vec3 ray_per_row;
    float curvature_per_m;
    vec3 sun_direction;
    float pixel_rad;
    vec3 sun_light;
    vec3 sky_light;
    vec3 bounce_light;
    vec3 zenith_colour;
    vec3 horizon_colour;
};

vec3 pixel_ray(vec2 pixel) { return ray_corner + pixel.x * ray_per_column + pixel.y * ray_per_row; }

vec3 ambient_light(vec3 normal) { return mix(bounce_light, sky_light, 0.5 + 0.5 * normal.z); }

// Air scatters forward, so it is brighter and warmer toward the sun.
vec3 air_glow(vec3 direction) {
    float toward_sun = max(dot(direction, sun_direction), 0.0);
    toward_sun *= toward_sun;
    return horizon_colour.g * sun_light * (0.12 * toward_sun * toward_sun);
}

struct Haze {
    vec3 added;
    float kept;
};

// Thin air adds blue first; only deep air reaches the horizon's white.
Haze haze_along(vec3 direction, float range_m) {
    float kept = haze_transmittance(range_m, visibility_m);
    vec3 air = (horizon_colour + air_glow(direction)) * mix(vec3(1.0), vec3(0.5, 0.68, 0.9), kept);
    return Haze(air * (1.0 - kept), kept);
}

// A film-like shoulder, then a close fit to the sRGB curve.
vec3 to_display(vec3 light) {
    vec3 root = sqrt(light * inversesqrt(1.0 + 0.8 * light * light));
    return root * (1.1 - 0.1 * root);
}

// In a survey, red holds the number that engine/core/label.h gives.
vec4 label_colour(float label) { return vec4(label / 255.0, 0.0, 0.0, 1.0); }
