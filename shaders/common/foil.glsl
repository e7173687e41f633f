// The finish of what people have brought to the Moon: crumpled foil, and blankets and panels that are never
// quite flat or quite alike.

// Creases from a metre to 7 cm apart, each fading out before it is too fine to sample.
vec3 crumple(vec3 local_m, float pixel_m) {
    const mat3 turn = mat3(0.36, 0.48, -0.8, -0.8, 0.6, 0.0, 0.48, 0.64, 0.6);
    vec3 at = 0.85 * local_m;
    float pixel = 0.85 * pixel_m;
    vec3 lean = vec3(0.0);
    vec3 wave = vec3(0.0);
    for (int octave = 0; octave < 4; ++octave) {
        at = turn * at;
        wave = 4.0 * abs(fract(at + 0.45 * wave.yzx) - 0.5) - 1.0;
        lean += clamp(2.5 * wave * wave.zxy, -0.6, 0.6) * clamp(1.5 - 4.0 * pixel, 0.0, 1.0);
        at *= 2.6;
        pixel *= 2.6;
    }
    return lean;
}

// How much of a shiny, strongly coloured material is metal.
float foil_share(vec4 albedo_and_shine) {
    return smoothstep(0.4, 0.6, albedo_and_shine.a) * smoothstep(0.4, 0.7, 1.0 - albedo_and_shine.b / (albedo_and_shine.r + 1e-3));
}

// Metal tints what it mirrors: the sunlit ground, the black sky, and a broad glint of the sun.
vec3 foil_light(vec3 albedo, vec3 normal, vec3 direction, float sunlight) {
    vec3 mirrored = reflect(direction, normal);
    float aligned = max(dot(mirrored, sun_direction), 0.0);
    float glint = aligned / (aligned + 9.0 * (1.0 - aligned));
    return albedo * (0.22 * matt_light(normal, sunlight) + 2.0 * bounce_light * (1.0 - smoothstep(-0.8, 0.8, mirrored.z)) +
                     sun_light * (1.5 * sunlight * glint * glint * clamp(3.0 * dot(normal, sun_direction), 0.0, 1.0)));
}
