// The light that leaves water, given the members of the Frame block and of GroundLayout. Valid as GLSL and as C++.

// Its slope east and north, and the variance of the slopes that are too fine for the pixel. Each wave is its turns in
// a metre east and north, its phase at the eye, and its steepness.
vec3 water_surface(vec3 position_m) {
    float range_m = length(position_m);
    float across_m = range_m * pixel_rad;
    vec2 along_m = vec2(position_m) * (across_m / max(abs(position_m.z), 0.01f * range_m));
    vec3 surface = vec3(0.0f, 0.0f, calm_water.x);
    float groups = parabolic_sine(dot(vec2(0.0071f, 0.0043f), vec2(position_m)) + calm_water.y);
    float bend = parabolic_sine(dot(vec2(-0.0052f, 0.0131f), vec2(position_m)) + calm_water.z + 0.3f * groups);
    float gusts = 1.0f + 0.16f * bend * groups * clamp(1.0f - 0.03f * length(along_m), 0.0f, 1.0f);
    for (int i = 0; i < 8; ++i) {
        vec2 turns_per_m = vec2(waves[i]);
        float per_m = length(turns_per_m);
        float shows = clamp(1.3f - 5.0f * (abs(dot(turns_per_m, along_m)) + per_m * across_m), 0.0f, 1.0f);
        // Each bends the next, so that they are no lattice.
        float slope = parabolic_sine(dot(turns_per_m, vec2(position_m)) + waves[i].z + 0.22f * bend + 0.3f * groups);
        groups = bend;
        bend = slope;
        surface += waves[i].w * vec3(turns_per_m * (shows * slope / per_m), 0.5f * waves[i].w * (1.0f - shows * shows));
    }
    surface *= vec3(gusts, gusts, gusts * gusts);
    // A rotor's downwash drives rings outward.
    vec3 blown = blown_grass(vec2(position_m), downwash, max(rotor_disc.w, 1.0f));
    return surface + vec3(14.0f * vec2(blown), 0.5f * (blown.z - 1.0f));
}

// Where its facets look to. Those that an eye sees at a glance lean toward it, and so mirror higher sky.
vec3 mirrored_by_water(vec3 surface, vec3 direction) {
    vec3 mirrored = reflect(direction, normalize(vec3(-vec2(surface), 1.0f)));
    return normalize(vec3(vec2(mirrored), abs(mirrored.z) + 1.1f * sqrt(surface.z)));
}

float water_reflectance(float cosine) {
    float glancing = 1.0f - clamp(cosine, 0.0f, 1.0f);
    return 0.02f + 0.98f * glancing * (glancing * glancing) * (glancing * glancing);
}

// `body` is the light from within it, and `sky` what it mirrors. The sun's glitter is Cox and Munk's (1954).
vec3 water_light(vec3 surface, vec3 direction, vec3 body, vec3 sky, float sunlight) {
    float facing = max(dot(vec3(vec2(surface), -1.0f), direction), 0.0f) + 0.8f * sqrt(surface.z);
    vec3 halfway = normalize(sun_direction - direction);
    float upright = max(halfway.z, 0.05f);
    vec2 off = vec2(halfway) / upright + vec2(surface);
    float facets = exp(-dot(off, off) / surface.z) / (surface.z * upright * upright * upright * upright);
    float glitter = min(water_reflectance(dot(halfway, sun_direction)) * facets / (4.0f * facing), 8.0f);
    return mix(body, sky, water_reflectance(facing)) + sun_light * (sunlight * glitter);
}
