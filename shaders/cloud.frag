#version 330 core
#extension GL_GOOGLE_include_directive : require
// Gardner's cloud: an ellipsoid that is clear wherever his function falls below a threshold. The threshold
// rises toward the limb, so the outline is ragged and soft.
#include "common/frame.glsl"
#include "common/ellipsoid.glsl"
#include "common/gardner.glsl"

out vec4 colour;

const float wave_m = 520.0;

void main() {
    vec3 ray = pixel_ray(gl_FragCoord.xy);
    Passage passage = pass_through(ray);
    float enter = max(passage.middle - passage.half_chord, near_m);
    float ray_length = length(ray);
    vec3 direction = ray / ray_length;
    // Part way in, since the surface itself is seen edge-on at the limb and would smear the pattern there.
    vec3 point = passage.closest - 0.6 * passage.half_chord * passage.per_unit;
    float above_base = point.z + pattern_and_height.w;

#ifdef QUADRIC_TEXTURE
    vec3 at = (pattern_and_height.xyz + point * radii_and_opacity.xyz) / wave_m;
    float pattern = gardner(at.x, at.y, at.z, passage.middle * pixel_rad / wave_m) - 0.25;
    float threshold = 0.3 - 0.85 * passage.inside_limb;
    float opacity = smoothstep(0.0, 0.42, 1.2 * pattern - threshold) * smoothstep(0.0, 0.2, passage.inside_limb);
#else
    float pattern = 0.0;
    float opacity = step(0.0, passage.inside_limb);
#endif
    // From within, only the part still ahead counts.
    opacity *= radii_and_opacity.w * clamp((passage.middle + passage.half_chord) * ray_length / 60.0, 0.0, 1.0);

#ifdef SURVEY
    if (opacity < 0.5) discard;
    gl_FragDepth = near_m / enter;
    colour = label_colour(4.0);
#else
    float lit = smoothstep(-0.9, 1.7, 0.55 * dot(point, sun_direction) + 0.62 * min(above_base, 2.0) + 1.3 * pattern);
    float silver_lining = max(dot(direction, sun_direction), 0.0) * (1.0 - opacity);
    vec3 light = 0.56 * sky_light + sun_light * (0.035 + 0.5 * lit * lit + 0.3 * silver_lining);
    // Haze thins with height, so a cloud is seen through less of it than the ground is.
    Haze haze = haze_along(direction, 0.55 * enter * ray_length);
    colour = vec4(to_display(light * haze.kept + haze.added), opacity);
#endif
}
