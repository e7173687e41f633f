#version 330 core
#extension GL_GOOGLE_include_directive : require
// The white-out within a closed layer of cloud.
#include "common/frame.glsl"

uniform sampler2D opaque_depth;
uniform float cloud_per_m;

noperspective in vec3 screen_ray;
out vec4 colour;

void main() {
    const float longest_path_m = 500.0;
    float ray_length = length(screen_ray);
    float range_m = ray_length * near_m / max(texelFetch(opaque_depth, ivec2(gl_FragCoord.xy), 0).r, 1e-12);
    vec3 light = 0.8 * ambient_light(vec3(0.0, 0.0, 1.0)) + sunlight_at(0.0) * (0.1 + 0.35 * max(sun_direction.z, 0.0));
    colour = vec4(stored_smoothly(stored(light * (1.0 + 0.25 * screen_ray.z / ray_length)), gl_FragCoord.xy),
                  1.0 - exp(-cloud_per_m * min(range_m, longest_path_m)));
}
