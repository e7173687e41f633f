// How textured quadrics look. Valid as GLSL and as C++.

// `stretch` is how much longer a pixel is on the surface than it is wide. Their mean is a blur that neither
// sparkles nor smears.
vec2 pattern_at(QuadricFacts facts, vec3 position_m, float stretch) {
    vec4 eye = facts.eye_and_waves_per_m;
    return gardner(vec3(eye) + position_m * eye.w, sqrt(dot(position_m, position_m) * stretch) * pixel_rad * eye.w, facts.spectrum,
                   facts.cut_and_first_weight.w);
}

vec3 ground_pattern_shade(QuadricFacts facts, vec3 position_m, float stretch) {
    return pattern_shade(pattern_at(facts, position_m, stretch).x, vec2(facts.tone_and_shine));
}

vec3 shape_point(QuadricFacts facts, vec3 position_m) { return vec4(position_m, 1.0f) * facts.shape_rows; }

vec3 shape_gradient(QuadricFacts facts, vec3 point) { return vec3(facts.squares_and_constant) * point + vec3(facts.linear_and_sunlit); }

// From an outward direction in the shape's space.
vec3 world_normal(QuadricFacts facts, vec3 outward) { return normalize(vec3(facts.shape_rows * outward) + 1e-20f); }

// `value` is that of the pattern, which also ripples what the surface mirrors.
vec3 solid_quadric_colour(QuadricFacts facts, vec3 position_m, vec3 normal, float value, float sunlight) {
    vec4 finish = facts.tone_and_shine;
    vec3 direction = normalize(position_m);
    sunlight *= facts.linear_and_sunlit.w;
    vec3 albedo = vec3(facts.albedo_and_opacity) * pattern_shade(value, vec2(finish));
    vec3 light = albedo * matt_light(normal, sunlight);
#ifndef MATT
    vec3 rippled = normalize(normal + direction * (0.6f * finish.x * (value - 0.25f)));
    if (finish.z > 0.0f) light = coated_light(albedo, finish.z, rippled, direction, sunlight);
#endif
    return seen_through_air(light, position_m);
}

float stretch_on(vec3 normal, vec3 position_m) { return 1.0f / max(abs(dot(normal, normalize(position_m))), 0.05f); }

// `lit` runs from 0 in a cloud's shade to 1 in the sun. Thin parts toward the sun have a silver lining.
vec3 vapour_light_in(vec3 sun, float lit, vec3 direction, float opacity) {
    float lining = max(dot(direction, sun_direction), 0.0f) * (1.0f - opacity);
    return 0.8f * (sky_light + night_light) + sun * (0.05f + 0.71f * lit * lit + 0.43f * lining);
}

vec3 vapour_light(float lit, vec3 direction, float opacity) { return vapour_light_in(sun_light, lit, direction, opacity); }

// The two kinds that can be seen through take a `span`: the depths at which the ray enters and leaves, and half of
// its chord through the whole quadric. `opaque_m` is the depth of the nearest opaque thing.

// Part way in, since the surface itself is seen edge-on at the limb and would smear the pattern there. Where
// nothing will show one term is enough, as a software renderer shades such pixels too.
vec2 pattern_within(QuadricFacts facts, vec3 position_m, vec3 span, float opaque_m) {
    return pattern_at(facts, position_m, span.x < min(span.y, opaque_m) ? 1.0f : 1e9f);
}

float opacity_of_share(float opacity, vec2 share) { return opacity * (share.y - share.x) / (1.0001f - opacity * share.x); }

// `haze` is that of leaf_haze(). Leaves scatter light some way round the crown, and its underside is dark.
vec4 foliage_colour(QuadricFacts facts, vec3 ray, vec3 span, float inside_limb, float opaque_m, Haze haze) {
    vec2 tone = vec2(facts.tone_and_shine);
    vec3 position_m = ray * (span.x + 0.1f * span.z);
    vec2 value = pattern_within(facts, position_m, span, opaque_m);
    float opacity = pattern_opacity(value, vec3(facts.cut_and_first_weight), inside_limb) * facts.albedo_and_opacity.a;
    vec3 normal = world_normal(facts, shape_gradient(facts, shape_point(facts, position_m)));
    float facing = 0.22f + 0.55f * dot(normal, sun_direction) + 0.4f * tone.x * (value.x - 0.25f);
    vec3 light = sky_light * (0.62f + 0.33f * normal.z) + sun_light * (facts.linear_and_sunlit.w * max(facing, 0.02f));
    return vec4(stored_leaf(vec3(facts.albedo_and_opacity) * light * pattern_shade(value.x, tone), haze),
                opacity_of_share(opacity * step(span.x, opaque_m), vec2(facts.base_fade_and_share.z, facts.base_fade_and_share.w)));
}

Haze vapour_haze(QuadricFacts facts, vec3 middle_m) {
    float range_m = length(middle_m);
    return haze_along(middle_m / range_m, max(range_m - facts.base_fade_and_share.y, 0.0f));
}

vec3 shape_sunward(QuadricFacts facts) { return normalize(vec4(sun_direction, 0.0f) * facts.shape_rows); }

// The last two are what those functions give, which serve for the whole quadric.
vec4 vapour_colour(QuadricFacts facts, vec3 ray, vec3 span, float inside_limb, float opaque_m, Haze haze, vec3 to_sun) {
    vec4 details = facts.base_fade_and_share;
    float ray_length = length(ray);
    vec3 direction = ray * (1.0f / ray_length);
    vec3 position_m = ray * (span.x + 0.4f * span.z);
    vec2 value = pattern_within(facts, position_m, span, opaque_m);
    float opacity = smoothstep(0.0f, 1.0f, pattern_opacity(value, vec3(facts.cut_and_first_weight), inside_limb));
    // From within, only the part still ahead counts.
    opacity *= facts.albedo_and_opacity.a * clamp(span.y * ray_length / details.y, 0.0f, 1.0f);

    // An opaque thing within it cuts off the share behind. The front of a chord hides more than the back.
    const float deepest_sight_m = 150.0f;
    float behind = clamp(1.0f - (opaque_m - span.x) / clamp(span.y - span.x, 1e-4f, deepest_sight_m / ray_length), 0.0f, 1.0f);

    vec3 point = shape_point(facts, position_m);
    float sunward = dot(shape_gradient(facts, point), to_sun);
    float lit = smoothstep(-0.9f, 1.7f, 0.55f * sunward + 0.62f * min(point.z + details.x, 2.0f) +
                                            facts.tone_and_shine.x * (4.0f * value.x - 1.0f));
    return vec4(hazed(vec3(facts.albedo_and_opacity) * vapour_light(lit, direction, opacity), haze),
                opacity_of_share(opacity, min(vec2(details.z, details.w), 1.0f - behind * behind)));
}

// From below, its thick parts are dark; from above, bright.
float cloud_layer_lit(QuadricFacts facts, float value) {
    float thick = facts.tone_and_shine.x * 4.0f * max(value - facts.cut_and_first_weight.x, 0.0f);
    return facts.base_fade_and_share.x > 0.0f ? 0.85f / (1.0f + thick) : min(0.7f + 0.3f * thick, 1.0f);
}

vec2 cloud_layer_value(QuadricFacts facts, vec3 position_m) {
    return pattern_at(facts, position_m, 2.0f * length(position_m) / (abs(facts.base_fade_and_share.x) + 1.0f));
}

// It thins away as the eye passes through.
vec4 cloud_layer_colour(QuadricFacts facts, vec3 position_m, vec2 value) {
    float height_m = facts.base_fade_and_share.x;
    float range_m = length(position_m);
    vec3 direction = position_m / range_m;
    float opacity = pattern_opacity(value, vec3(facts.cut_and_first_weight), 1.0f);
    float lit = cloud_layer_lit(facts, value.x);
    Haze haze = haze_along(direction, range_m);
    return vec4(hazed(vec3(facts.albedo_and_opacity) * vapour_light_in(sunlight_at(height_m), lit, direction, opacity), haze),
                opacity * smoothstep(0.0f, 40.0f, abs(height_m)));
}

vec4 cloud_layer_colour(QuadricFacts facts, vec3 position_m) { return cloud_layer_colour(facts, position_m, cloud_layer_value(facts, position_m)); }
