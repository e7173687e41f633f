// How release 0.1.0 read a texel of ground: the square root of half its lit colour, and the share of that
// light which is the sun's.
#include "scene/frame/host_shading.h"

namespace eyepoint::glsl {

vec3 Shading::painted_light(vec4 paint) { return 2.0f * square(vec3{paint}); }

vec3 Shading::land_light(vec4 paint, vec4 fine, vec4 coarse) {
    return land_albedo({sqrt(painted_light(paint)), 0.0f}, fine, coarse);
}

vec3 Shading::land_shade(vec4 paint, float sunlight) { return vec3{1.0f - (1.0f - sunlight) * paint.a}; }

vec3 Shading::lamp_on_land(vec4 paint, vec3 light, vec3 position_m) {
    return light * max(1.0f - paint.a, 0.1f) / sky_light * lamp_light(position_m, {0.0f, 0.0f, 1.0f});
}

}  // namespace eyepoint::glsl
