// Light and air, given the members of the Frame block and sky_table_at(). Valid as GLSL and as C++.

vec3 pixel_ray(vec2 pixel) { return ray_corner + pixel.x * ray_per_column + pixel.y * ray_per_row; }

// The depth at which a ray first meets a level at this height from the eye, which curves with the planet. It is
// negative if it never does.
float depth_of_level(vec3 ray, float height_m) {
    float bend = 0.5f * curvature_per_m * (ray.x * ray.x + ray.y * ray.y);
    float discriminant = ray.z * ray.z + 4.0f * bend * height_m;
    float divisor = ray.z + (height_m > 0.0f ? 1.0f : -1.0f) * sqrt(max(discriminant, 0.0f));
    return discriminant > 0.0f && divisor != 0.0f ? 2.0f * height_m / divisor : -1.0f;
}

// The light of the Moon or the Earth casts no shadows, so it is spread wide.
vec3 ambient_light(vec3 normal) {
    return mix(bounce_light, sky_light, 0.5f + 0.5f * normal.z) + night_light * (0.6f + 0.4f * dot(normal, night_direction));
}

// Of a point above the eye's level, which curves with the planet.
float height_of(vec3 position_m) { return position_m.z + 0.5f * curvature_per_m * dot(vec2(position_m), vec2(position_m)); }

// Peaks and clouds keep the sun after the valleys have lost it.
vec3 sunlight_at(float height_from_eye_m) {
    return mix(sun_light, high_sun_light, clamp((eye_height_m + height_from_eye_m) * (1.0f / 2500.0f), 0.0f, 1.0f));
}

// Of the sky in half 0 of its table, and of the airlight in half 1. See engine/scene/sky/sky_table.h.
vec4 sky_texel(vec3 direction, float half_of_table) {
    vec2 level = vec2(direction);
    vec2 sun_level = vec2(sun_direction);
    float cos_azimuth = dot(level, sun_level) / sqrt(dot(level, level) * dot(sun_level, sun_level) + 1e-12f);
    vec2 place = vec2(0.5f - 0.5f * cos_azimuth, sky_row_of(direction.z - horizon_sine)) * (sky_table_texels - 1.0f);
    return sky_table_at(place + vec2(0.0f, half_of_table * sky_table_texels.y));
}

// Haze scatters forward, so it is brighter and warmer toward the sun.
vec3 air_glow(vec3 direction) { return glow_colour * haze_phase(dot(direction, sun_direction)); }

vec3 with_glow(vec4 texel, vec3 direction) { return vec3(texel) + texel.a * air_glow(direction); }

// Without the sun's disc.
vec3 sky_radiance(vec3 direction) { return with_glow(sky_texel(direction, 0.0f), direction); }

// What the air does to light on its way to the eye.
struct Haze {
    vec3 added;
    float kept;      // of green
    vec2 reddening;  // how much more is kept of red, and of blue
};

vec3 kept_by(Haze haze) { return haze.kept + vec3(haze.reddening.x, 0.0f, haze.reddening.y); }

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
    vec3 fog = (fog_colour + 0.012f * sun_light * haze_phase(dot(direction, sun_direction))) * (1.0f - kept);
    haze.added = mix(haze.added + kept_by(haze) * fog, haze.added * kept + fog, smoothstep(-20.0f, 0.0f, fog_top_m));
    haze.kept *= kept;
    haze.reddening *= kept;
#endif
    return haze;
}

// The air and the haze on a path that rises so far, each as metres of its standard thickness. Both thin with height.
vec2 air_and_haze_m(float rise_m, float range_m) {
    rise_m += 20.0f * step(abs(rise_m), 10.0f);  // the difference below must not drown in rounding
    float haze_share = max((haze_column_m(eye_height_m + rise_m) - eye_haze_column_m) / rise_m, 0.0f);
    // Pade's approximation to the mean of exp(-x) from 0.
    float scales = rise_m * (1.0f / air_scale_m);
    return vec2(range_m / (1.0f + scales * (0.5f + scales * (1.0f / 12.0f))), range_m * haze_share);
}

// Beer and Lambert's law.
vec3 kept_along(vec2 paths_m) {
    return vec3(exp(-air_per_m.r * paths_m.x - haze_per_m.r * paths_m.y), exp(-air_per_m.g * paths_m.x - haze_per_m.g * paths_m.y),
                exp(-air_per_m.b * paths_m.x - haze_per_m.b * paths_m.y));
}

Haze haze_of(vec3 airlight, vec3 kept) {
    Haze haze;
    haze.added = airlight * (1.0f - kept);
    haze.kept = kept.g;
    haze.reddening = vec2(kept.r, kept.b) - kept.g;
    return haze;
}

vec3 airlight_toward(vec3 direction) { return with_glow(sky_texel(direction, 1.0f), direction); }

Haze clear_haze(vec3 direction, float range_m) {
    vec2 paths_m = air_and_haze_m(height_of(direction * range_m), range_m);
    return haze_of(airlight_toward(direction), kept_along(paths_m));
}

Haze haze_along(vec3 direction, float range_m) { return with_fog(clear_haze(direction, range_m), direction, range_m); }

// Roughly, for stored_over(). `opaque_m` is the depth of what is there.
vec3 light_behind(vec3 direction, float opaque_m) {
    return opaque_m > 1e9f ? sky_radiance(direction) : mix(horizon_colour, bounce_light, 1.0f / (1.0f + 2.0f * opaque_m / visibility_m));
}

vec3 hazed(vec3 light, Haze haze) { return stored(light * kept_by(haze) + haze.added); }

// What the picture holds of light that leaves a point.
vec3 seen_through_air(vec3 light, vec3 position_m) {
    float range_m = length(position_m);
    return hazed(light, haze_along(position_m / range_m, range_m));
}

// Leaves are too dark to reach the display's shoulder. So where the picture holds what is displayed, each pixel needs
// only a square root with this haze.
Haze leaf_haze(vec3 position_m) {
    float range_m = length(position_m);
    Haze haze = haze_along(position_m / range_m, range_m);
#ifndef LINEAR
    float veil = exposure * haze.added.g;
    float slope = 1.14f * exposure / (1.0f + 1.3f * veil * veil);
    haze.added = to_display(haze.added);
    haze.added *= haze.added;
    haze.kept *= slope;
    haze.reddening *= slope;
#endif
    return haze;
}

vec3 stored_leaf(vec3 light, Haze of_leaves) {
#ifdef LINEAR
    return light * kept_by(of_leaves) + of_leaves.added;
#else
    return sqrt(light * kept_by(of_leaves) + of_leaves.added);
#endif
}

// The display shows sqrt(cell^2 light + haze). Over the range of leaves, a chord of that curve will do.
struct Chord {
    vec3 gain;
    vec3 veil;
};

Chord leaf_chord(vec3 light, Haze haze) {
    Chord chord;
#ifdef LINEAR
    chord.gain = light * kept_by(haze);
    chord.veil = haze.added;
#else
    const vec3 darkest = vec3(0.11f, 0.15f, 0.06f);
    const vec3 lightest = vec3(0.3f, 0.36f, 0.19f);
    vec3 dark = stored_leaf(darkest * darkest * light, haze);
    chord.gain = (stored_leaf(lightest * lightest * light, haze) - dark) * (1.0f / (lightest - darkest));
    chord.veil = dark - darkest * chord.gain;
#endif
    return chord;
}

vec3 on_leaf_chord(vec3 cell, vec3 gain, vec3 veil) {
#ifdef LINEAR
    cell *= cell;
#endif
    return cell * gain + veil;
}

// Its disc, darker toward the limb, and the glare round it. The disc is held far below its true brightness.
vec3 sun_disc(vec3 direction) {
    const float sun_radius_rad = 0.00436f;
    float off_sun_rad = distance(direction, sun_direction);
    float disc = clamp((sun_radius_rad - off_sun_rad) / pixel_rad + 0.5f, 0.0f, 1.0f);
    float limb = 0.4f + 0.6f * sqrt(max(1.0f - off_sun_rad * off_sun_rad / (sun_radius_rad * sun_radius_rad), 0.0f));
    float glare = (horizon_colour.g > 0.0f ? 4e-4f : 1.5e-5f) / (off_sun_rad * off_sun_rad + 1e-4f);
    return sunlight_at(0.0f) * (60.0f * disc * limb + glare * max(1.0f - 3.0f * off_sun_rad, 0.0f));
}

vec3 sky_colour(vec3 direction) {
    vec3 light = sky_radiance(direction);
#ifndef PLAIN_SKY
    // Haze that is thicker than the tables know of hides the disc too.
    light += sun_disc(direction) * exp(-0.2f * haze_per_m.g * (haze_scale_m - eye_haze_column_m) / max(direction.z, 0.1f));
#endif
    Haze clear;
    clear.added = vec3(0.0f);
    clear.kept = 1.0f;
    clear.reddening = vec2(0.0f);
    return hazed(light, with_fog(clear, direction, 5000.0f));
}

vec3 matt_light(vec3 normal, float sunlight) {
    return sun_light * sunlight * max(dot(normal, sun_direction), 0.0f) + ambient_light(normal);
}

// Where in its pixel each read of a shadow map is: a turned grid, so that no two share a row or a column. Across a
// break in depth, the steps to the next pixels say nothing of this one, and are not used.
const int shadow_taps = 4;
vec3 shadow_tap_m(int tap, vec3 per_column_m, vec3 per_row_m, float across_m) {
    vec3 offset_m = per_row_m * (0.25f * float(tap) - 0.375f) + per_column_m * (0.25f * float((2 * tap + 2) % 5) - 0.625f);
    return offset_m * step(dot(offset_m, offset_m), 400.0f * across_m * across_m);
}

// Turning blades dim the whole of their disc's shadow. `disc` is its centre and radius.
float disc_sunlight(vec3 position_m, vec4 disc, vec3 axis) {
    vec3 from_hub_m = position_m - vec3(disc);
    float to_disc_m = -dot(from_hub_m, axis) / (dot(sun_direction, axis) + 1e-6f);
    from_hub_m += to_disc_m * sun_direction;
    return to_disc_m > 0.5f && dot(from_hub_m, from_hub_m) < disc.w * disc.w ? 0.82f : 1.0f;
}

float rotor_sunlight(vec3 position_m) { return disc_sunlight(position_m, rotor_disc, rotor_axis); }

// A vehicle's lamp. Its beam is some 70 degrees wide.
vec3 beam_light(vec3 origin_m, vec3 forward, vec3 position_m, vec3 normal) {
    vec3 from_lamp_m = position_m - origin_m;
    float range_m = length(from_lamp_m) + 1e-3f;
    float beam = smoothstep(0.75f, 0.98f, dot(from_lamp_m, forward) / range_m);
    // Rough ground shows its lit sides to an eye near the lamp, so it is brighter than its slope would say.
    float facing = 0.15f + max(-dot(from_lamp_m, normal) / range_m, 0.0f);
    return vec3(420.0f, 400.0f, 350.0f) * (lamp_gain * beam * facing / (range_m * range_m + 25.0f));
}

vec3 shadowed_beam_light(int lamp, vec3 origin_m, vec3 forward, vec3 position_m, vec3 normal) {
    return beam_light(origin_m, forward, position_m, normal) * beam_reach(lamp, position_m - origin_m, forward, normal);
}

vec3 lamp_light(vec3 position_m, vec3 normal) {
    vec3 light = shadowed_beam_light(0, lamp_m, lamp_direction, position_m, normal);
#ifdef OTHER_LAMPS
    for (int i = 0; i < other_lamp_count; ++i) light += shadowed_beam_light(i + 1, other_lamps[i].origin_m, other_lamps[i].forward, position_m, normal);
#endif
    return light;
}

// On a surface that faces each lamp squarely.
vec3 lamp_light_head_on(vec3 position_m) {
    vec3 light = shadowed_beam_light(0, lamp_m, lamp_direction, position_m, normalize(lamp_m - position_m));
#ifdef OTHER_LAMPS
    for (int i = 0; i < other_lamp_count; ++i)
        light += shadowed_beam_light(i + 1, other_lamps[i].origin_m, other_lamps[i].forward, position_m, normalize(other_lamps[i].origin_m - position_m));
#endif
    return light;
}

vec3 lamp_on_leaves(vec3 position_m) { return 0.5f * lamp_light_head_on(position_m); }
