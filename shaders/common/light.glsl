// Light, air and the display, given the members of the Frame block. Valid as GLSL and as C++.

vec3 pixel_ray(vec2 pixel) { return ray_corner + pixel.x * ray_per_column + pixel.y * ray_per_row; }

// The depth at which a ray first meets a level at this height from the eye, which curves with the planet. It is
// negative if it never does.
float depth_of_level(vec3 ray, float height_m) {
    float bend = 0.5f * curvature_per_m * (ray.x * ray.x + ray.y * ray.y);
    float discriminant = ray.z * ray.z + 4.0f * bend * height_m;
    float divisor = ray.z + (height_m > 0.0f ? 1.0f : -1.0f) * sqrt(max(discriminant, 0.0f));
    return discriminant > 0.0f && divisor != 0.0f ? 2.0f * height_m / divisor : -1.0f;
}

vec3 ambient_light(vec3 normal) { return mix(bounce_light, sky_light, 0.5f + 0.5f * normal.z); }

// Air scatters forward, so it is brighter and warmer toward the sun.
vec3 air_glow(vec3 direction) {
    float toward_sun = max(dot(direction, sun_direction), 0.0f);
    toward_sun *= toward_sun;
    return glow_colour * (toward_sun * toward_sun);
}

// A film-like shoulder. What it gives is still linear.
vec3 exposed(vec3 light) {
    light *= exposure;
    return light * inversesqrt(1.0f + 0.8f * light * light);
}

// A close fit to the sRGB curve.
vec3 encoded(vec3 shown) {
    vec3 root = sqrt(shown);
    return root * (1.1f - 0.1f * root);
}

vec3 to_display(vec3 light) { return encoded(exposed(light)); }

// It is mixed in after the exposure, so that the contrast on the screen is what the visibility says.
struct Haze {
    vec3 added;
    float kept;
};

// The length of a path that is within the layer of ground fog, whose top is soft.
float path_in_fog_m(vec3 direction, float range_m) {
    vec2 above_m = vec2(0.0f, range_m * (direction.z + 0.5f * curvature_per_m * range_m * (1.0f - direction.z * direction.z))) - fog_top_m;
    vec2 rounded_m = sqrt(above_m * above_m + 16.0f);
    return 0.5f * range_m * max(1.0f - (above_m.x + above_m.y) / (rounded_m.x + rounded_m.y), 0.0f);
}

Haze with_fog(Haze haze, vec3 direction, float range_m) {
#ifdef FOG
    float kept = haze_transmittance(path_in_fog_m(direction, range_m), fog_visibility_m);
    // From within, the fog is in front of the haze; from above, behind it.
    vec3 fog = exposed(fog_colour + 0.5f * air_glow(direction)) * (1.0f - kept);
    haze.added = mix(haze.added + haze.kept * fog, haze.added * kept + fog, smoothstep(-20.0f, 0.0f, fog_top_m));
    haze.kept *= kept;
#endif
    return haze;
}

// Thin air adds blue first; only deep air reaches the horizon's white.
Haze clear_haze(vec3 direction, float range_m) {
    Haze haze;
    haze.kept = haze_transmittance(range_m, visibility_m);
    haze.added = exposed(horizon_colour + air_glow(direction)) *
                 mix(vec3(1.0f), vec3(0.56f, 0.76f, 1.05f), max(haze.kept - 0.05f, 0.0f)) * (1.0f - haze.kept);
    return haze;
}

Haze haze_along(vec3 direction, float range_m) { return with_fog(clear_haze(direction, range_m), direction, range_m); }

vec3 hazed(vec3 light, Haze haze) { return encoded(exposed(light) * haze.kept + haze.added); }

// What the display shows of light that leaves a point.
vec3 seen_through_air(vec3 light, vec3 position_m) {
    float range_m = length(position_m);
    return hazed(light, haze_along(position_m / range_m, range_m));
}

// Leaves are too dark to reach the display's shoulder, so with this haze each pixel needs only a square root.
Haze leaf_haze(vec3 position_m) {
    float range_m = length(position_m);
    Haze haze = haze_along(position_m / range_m, range_m);
    haze.added = encoded(haze.added);
    haze.added *= haze.added;
    haze.kept *= 1.1f * exposure;
    return haze;
}

// The display shows sqrt(cell^2 light + haze). Over the range of leaves, a chord of that curve will do.
struct Chord {
    vec3 gain;
    vec3 veil;
};

Chord leaf_chord(vec3 light, Haze haze) {
    const vec2 leaves = vec2(0.1f, 0.4f);
    vec3 dark = sqrt(leaves[0] * leaves[0] * haze.kept * light + haze.added);
    Chord chord;
    chord.gain = (sqrt(leaves[1] * leaves[1] * haze.kept * light + haze.added) - dark) * (1.0f / (leaves[1] - leaves[0]));
    chord.veil = dark - leaves[0] * chord.gain;
    return chord;
}

vec3 sky_colour(vec3 direction) {
    // The air is a layer, so the way through it shortens with height; poor visibility whitens more of the sky.
    float thinned = max(direction.z, 0.0f) * min(visibility_m / 13000.0f, 6.0f);
    float white = 1.0f / (1.0f + thinned * (1.0f + 0.5f * thinned));
    vec3 light = mix(zenith_colour, horizon_colour, white) + air_glow(direction) * (0.4f + 0.6f * white);

#ifndef PLAIN_SKY
    const float sun_radius_rad = 0.00436f;
    float off_sun_rad = distance(direction, sun_direction);
    float disc = clamp((sun_radius_rad - off_sun_rad) / pixel_rad + 0.5f, 0.0f, 1.0f);
    float glare = (1.5e-5f + 1e-3f * horizon_colour.g) / (off_sun_rad * off_sun_rad + 1e-4f);
    // Twilight's glow lies along the horizon, under the sun.
    float low = 1.0f / (1.0f + 7.0f * max(direction.z, 0.0f));
    light += glow_colour * twilight * low * low * (1.0f - low) * (1.0f + dot(vec2(direction), vec2(sun_direction)));
    light += sun_light * (20.0f * disc + glare * max(1.0f - 3.0f * off_sun_rad, 0.0f));
#endif
    Haze clear;
    clear.added = vec3(0.0f);
    clear.kept = 1.0f;
    return hazed(light, with_fog(clear, direction, 5000.0f));
}

vec3 matt_light(vec3 normal, float sunlight) {
    return sun_light * sunlight * max(dot(normal, sun_direction), 0.0f) + ambient_light(normal);
}

// Turning blades dim the whole of their disc's shadow. `disc` is its centre and radius.
float disc_sunlight(vec3 position_m, vec4 disc, vec3 axis) {
    vec3 from_hub_m = position_m - vec3(disc);
    float to_disc_m = -dot(from_hub_m, axis) / (dot(sun_direction, axis) + 1e-6f);
    from_hub_m += to_disc_m * sun_direction;
    return to_disc_m > 0.5f && dot(from_hub_m, from_hub_m) < disc.w * disc.w ? 0.82f : 1.0f;
}

float rotor_sunlight(vec3 position_m) { return disc_sunlight(position_m, rotor_disc, rotor_axis); }

// A vehicle's lamp. Its beam is some 70 degrees wide, and casts no shadows.
vec3 beam_light(vec3 origin_m, vec3 forward, vec3 position_m, vec3 normal) {
    vec3 from_lamp_m = position_m - origin_m;
    float range_m = length(from_lamp_m) + 1e-3f;
    float beam = smoothstep(0.75f, 0.98f, dot(from_lamp_m, forward) / range_m);
    // Rough ground shows its lit sides to an eye near the lamp, so it is brighter than its slope would say.
    float facing = 0.15f + max(-dot(from_lamp_m, normal) / range_m, 0.0f);
    return vec3(420.0f, 400.0f, 350.0f) * (lamp_gain * beam * facing / (range_m * range_m + 25.0f));
}

vec3 lamp_light(vec3 position_m, vec3 normal) {
    vec3 light = beam_light(lamp_m, lamp_direction, position_m, normal);
#ifdef OTHER_LAMPS
    for (int i = 0; i < other_lamp_count; ++i) light += beam_light(other_lamps[i].origin_m, other_lamps[i].forward, position_m, normal);
#endif
    return light;
}

// On a surface that faces each lamp squarely.
vec3 lamp_light_head_on(vec3 position_m) {
    vec3 light = beam_light(lamp_m, lamp_direction, position_m, normalize(lamp_m - position_m));
#ifdef OTHER_LAMPS
    for (int i = 0; i < other_lamp_count; ++i)
        light += beam_light(other_lamps[i].origin_m, other_lamps[i].forward, position_m, normalize(other_lamps[i].origin_m - position_m));
#endif
    return light;
}

vec3 lamp_on_leaves(vec3 position_m) { return 0.5f * lamp_light_head_on(position_m); }
