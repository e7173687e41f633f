#version 330 core
#extension GL_GOOGLE_include_directive : require
// Gardner's cloud: an ellipsoid that is clear wherever his function falls below a threshold. The threshold
// rises toward the limb, so the outline is ragged and soft.
#include "common/frame.glsl"
#include "common/ellipsoid.glsl"
#include "common/gardner.glsl"

uniform sampler2D opaque_depth;

out vec4 colour;

void main() {
    vec3 ray = pixel_ray(gl_FragCoord.xy);
    Passage passage = pass_through(ray);
    float enter = max(passage.middle - passage.half_chord, near_m);
    float leave = passage.middle + passage.half_chord;
    float ray_length = length(ray);
    vec3 direction = ray / ray_length;
    // Part way in, since the surface itself is seen edge-on at the limb and would smear the pattern there.
    float into = passage.middle - 0.6 * passage.half_chord;
    vec3 point = passage.closest - 0.6 * passage.half_chord * passage.per_unit;
    float above_base = point.z + details.x;

#ifdef QUADRIC_TEXTURE
    vec3 at = pattern.xyz + ray * into * pattern.w;
    float texture_value = gardner(at.x, at.y, at.z, passage.middle * ray_length * pixel_rad * pattern.w) - 0.25;
    float threshold = 0.3 - 0.85 * passage.inside_limb;
    float opacity = smoothstep(0.0, 0.42, 1.2 * texture_value - threshold) * smoothstep(0.0, 0.2, passage.inside_limb);
#else
    float texture_value = 0.0;
    float opacity = step(0.0, passage.inside_limb);
#endif
    // From within, only the part still ahead counts.
    opacity *= albedo_and_opacity.a * clamp(leave * ray_length / details.y, 0.0, 1.0);

    // An opaque thing within it cuts off the share behind. The front of a chord hides more than the back.
    float opaque_m = near_m / max(texelFetch(opaque_depth, ivec2(gl_FragCoord.xy), 0).r, 1e-12);
    float behind = clamp((leave - opaque_m) / max(leave - enter, 1e-6), 0.0, 1.0);
    vec2 share = min(details.zw, 1.0 - behind * behind);
    float own_opacity = opacity * (share.y - share.x) / (1.0001 - opacity * share.x);

#ifdef SURVEY
    if (own_opacity < 0.5) discard;
    gl_FragDepth = near_m / enter;
    colour = label_colour(4.0);
#else
    float lit = smoothstep(-0.9, 1.7, 0.55 * dot(point, normalize(vec4(sun_direction, 0.0) * unit_rows)) + 0.62 * min(above_base, 2.0) + 1.3 * texture_value);
    float silver_lining = max(dot(direction, sun_direction), 0.0) * (1.0 - opacity);
    vec3 light = 0.56 * sky_light + sun_light * (0.035 + 0.5 * lit * lit + 0.3 * silver_lining);
    // Haze thins with height, so a cloud is seen through less of it than the ground is.
    Haze haze = haze_along(direction, 0.55 * enter * ray_length);
    colour = vec4(to_display(albedo_and_opacity.rgb * light * haze.kept + haze.added), own_opacity);
#endif
}
