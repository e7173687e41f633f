// A cloud layer as it closes up: a grey ceiling from below, and a sunlit deck from above. Valid as GLSL and as C++, after
// billows.glsl and quadric_light.glsl.

// Its lumps are a quarter as wide as the pattern's first wave.
vec2 deck_lumps(QuadricFacts facts, vec3 position_m, vec3 to_light, float terms) {
    vec4 eye = facts.eye_and_waves_per_m;
    return billows(bent_billows(3.0f * (vec3(eye) + position_m * eye.w), 0.15f), to_light, terms, 0.62f);
}

// `facts.base_fade_and_share.y` runs from 0 for scattered cloud to 1 for a closed layer.
vec4 cloud_deck_colour(QuadricFacts facts, vec3 position_m) {
    float height_m = facts.base_fade_and_share.x;
    float range_m = length(position_m);
    vec3 direction = position_m / range_m;
    float stretch = range_m / (abs(height_m) + 1.0f);
    vec2 value = pattern_at(facts, position_m, 2.0f * stretch);
    float opacity = pattern_opacity(value, vec3(facts.cut_and_first_weight), 1.0f);

    float blur_waves = range_m * sqrt(stretch) * pixel_rad * facts.eye_and_waves_per_m.w;
    float terms = clamp(-log2(blur_waves * 22.0f) / log2(billow_ratio), 0.01f, 6.0f);
    // A lump that stands out from the plane is met sooner, which gives the layer depth as the eye moves.
    vec3 sunward = normalize(sun_direction * vec3(1.0f, 1.0f, 0.4f));
    float out_m = min(0.03f / facts.eye_and_waves_per_m.w, 0.7f * abs(height_m)) * deck_lumps(facts, position_m, sunward, min(terms, 2.0f)).x;
    vec2 lumps = deck_lumps(facts, position_m - direction * (out_m * min(stretch, 4.0f)), sunward, terms) * min(3.0f * facts.tone_and_shine.x, 1.0f);
    float broad = min(3.0f * facts.tone_and_shine.x, 1.0f) * (value.x - 0.25f);

    // From below, its mean is the grey sky that lights the ground, and the thick parts that hang down are darker.
    vec3 below = sky_radiance(direction) * exp(-3.0f * lumps.x + 1.5f * lumps.y - 1.6f * broad);
    float facing = max(0.12f + 0.5f * sun_direction.z + (2.3f - sun_direction.z) * lumps.y + 0.5f * lumps.x + 0.15f * broad, 0.03f);
    vec3 above = vec3(facts.albedo_and_opacity) * (sunlight_at(height_m) * (facing * (0.8f + 0.4f * max(dot(direction, sun_direction), 0.0f))) +
                                                   ambient_light(vec3(0.0f, 0.0f, 1.0f)) * (0.8f + 1.2f * lumps.x));
    vec3 scattered = vec3(facts.albedo_and_opacity) * vapour_light_in(sunlight_at(height_m), cloud_layer_lit(facts, value.x), direction, opacity);
    return vec4(hazed(mix(scattered, height_m > 0.0f ? below : above, facts.base_fade_and_share.y), haze_along(direction, range_m)),
                opacity * smoothstep(0.0f, 40.0f, abs(height_m)));
}
