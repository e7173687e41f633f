// The light that a glossy surface sends to the eye, given the members of the Frame block. Valid as GLSL and as C++.
// `direction` is from the eye.

// The sky and the ground, as facets of this `alpha` mirror them.
vec3 surroundings(vec3 normal, vec3 direction, float alpha) {
#ifdef NO_REFLECTIONS
    return ambient_light(normal);
#else
    // A rough surface gathers from nearer its normal than a mirror does.
    vec3 mirrored = normalize(mix(reflect(direction, normal), normal, alpha * alpha));
    // Facets turn a ray by twice their tilt. GGX has long tails, so the horizon's blur has them too.
    float blur = 0.01f + 1.5f * alpha;
    float above = sqrt(mirrored.z * mirrored.z + blur * blur);
#ifdef AIRLESS
    // Lunar soil is brightest away from the sun.
    vec3 ground = bounce_light * (1.0f - 0.6f * dot(vec2(mirrored), vec2(sun_direction)));
    vec3 sky = sky_light;
#else
    vec3 ground = bounce_light;
    // At the middle of the part of the blur that is above the horizon.
    vec3 sky = sky_radiance(normalize(vec3(mirrored.x, mirrored.y, 0.5f * (mirrored.z + above))));
#endif
    return mix(mix(ground, sky, 0.5f + 0.5f * mirrored.z / above), ambient_light(mirrored), alpha);
#endif
}

// A mirror's highlight is thousands of times brighter than white. No display shows the difference, but it would
// leave a jagged edge where samples are averaged.
vec3 bounded_highlight(Surface surface, vec3 normal, vec3 direction, vec3 to_light) {
    const float brightest = 24.0f;
    vec3 highlight = facet_highlight(surface, normal, -direction, to_light);
    return highlight * (brightest / max(max(highlight.r, highlight.g), max(highlight.b, brightest)));
}

// `sunlight` and `openness` are the shares that arrive of the sun's light, and of the sky's and the ground's.
vec3 surface_light(Surface surface, vec3 normal, vec3 direction, float sunlight, float openness) {
    Reflectance reflectance = reflectance_of(surface, eye_cosine_of(normal, -direction));
    vec3 of_sun = reflectance.scattered * max(dot(normal, sun_direction), 0.0f) + bounded_highlight(surface, normal, direction, sun_direction);
    return sun_light * sunlight * of_sun +
           openness * (reflectance.scattered * ambient_light(normal) + reflectance.mirrored * surroundings(normal, direction, surface.alpha));
}

// Of one lamp.
vec3 surface_beam_light(int lamp, Surface surface, vec3 normal, vec3 position_m, vec3 origin_m, vec3 forward) {
    vec3 direction = normalize(position_m);
    vec3 to_lamp = normalize(origin_m - position_m + 1e-7f);
    return beam_reach(lamp, position_m - origin_m, forward, normal) *
           (reflectance_of(surface, eye_cosine_of(normal, -direction)).scattered * beam_light(origin_m, forward, position_m, normal) +
            bounded_highlight(surface, normal, direction, to_lamp) * beam_light(origin_m, forward, position_m, to_lamp));
}

vec3 surface_lamp_light(Surface surface, vec3 normal, vec3 position_m) {
    vec3 light = surface_beam_light(0, surface, normal, position_m, lamp_m, lamp_direction);
#ifdef OTHER_LAMPS
    for (int i = 0; i < other_lamp_count; ++i)
        light += surface_beam_light(i + 1, surface, normal, position_m, other_lamps[i].origin_m, other_lamps[i].forward);
#endif
    return light;
}

// For what has only a colour and a shine.
vec3 coated_light(vec3 albedo, float shine, vec3 normal, vec3 direction, float sunlight) {
    return shine > 0.0f ? surface_light(coated_surface(albedo, shine), normal, direction, sunlight, 1.0f) : albedo * matt_light(normal, sunlight);
}

// What black glass shows.
vec3 mirrored_light(vec3 normal, vec3 direction, float sunlight) { return coated_light(vec3(0.0f), 1.0f, normal, direction, sunlight); }
