// The finish of what people have brought to the Moon: crumpled foil, and blankets and panels that are never
// quite flat or quite alike.

// How the sheet leans. It is flat facets between straight creases, which is what tells foil from a pattern of spots.
vec3 crumple(vec3 local_m, float pixel_m) {
    const mat3 turn = mat3(0.36, 0.48, -0.8, -0.8, 0.6, 0.0, 0.48, 0.64, 0.6);
    vec3 at = 0.9 * local_m;
    float pixel = 0.9 * pixel_m;
    vec3 lean = vec3(0.0);
    vec3 wave = vec3(0.0);
    for (int octave = 0; octave < 3; ++octave) {
        at = turn * at;
        wave = 4.0 * abs(fract(at + 0.3 * wave.yzx) - 0.5) - 1.0;
        lean += clamp(wave * (0.25 / pixel), -1.0, 1.0) * wave.zxy * clamp(1.5 - 6.0 * pixel, 0.0, 1.0);
        at *= 2.6;
        pixel *= 2.6;
    }
    return lean;
}

// How much of a shiny, strongly coloured material is metal.
float foil_share(vec4 albedo_and_shine) {
    return smoothstep(0.4, 0.6, albedo_and_shine.a) * smoothstep(0.4, 0.7, 1.0 - albedo_and_shine.b / (albedo_and_shine.r + 1e-3));
}

Surface with_foil(Surface surface, float share) {
    surface.head_on = mix(surface.head_on, 1.5 * surface.albedo, share);
    surface.albedo *= 1.0 - 0.6 * share;
    surface.alpha = mix(surface.alpha, 0.25, share);
    return surface;
}
