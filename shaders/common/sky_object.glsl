// A star or the Earth, as displayed, and how much of the sky it hides. engine/scene/drawing/sky_objects.h says what they are
// given. Valid as GLSL and as C++.

// Its land and cloud are patterns, and no map.
vec4 earth_disc(vec3 direction, vec3 centre, float radius_rad) {
    vec3 across = (direction - centre * dot(direction, centre)) / radius_rad;
    vec3 normal = across - centre * sqrt(max(1.0f - dot(across, across), 0.0f));
    float footprint = pixel_rad / radius_rad;
    float land = smoothstep(0.3f, 0.34f, gardner(0.8f * normal + 3.0f, footprint, vec4(18.0f, 65.0f, 0.6f, 0.2f), 0.43f).x);
    float cloud = smoothstep(0.2f, 0.42f, gardner(1.3f * normal + 9.0f, footprint, vec4(40.0f, 65.0f, 0.8f, 0.32f), 0.27f).x);
    vec3 albedo = mix(mix(vec3(0.02f, 0.06f, 0.17f), vec3(0.15f, 0.13f, 0.08f), land), vec3(0.6f), cloud);
    albedo += vec3(0.03f, 0.07f, 0.14f) * dot(across, across);
    float covered = clamp((1.0f - length(across)) / footprint + 0.5f, 0.0f, 1.0f);
    return vec4(stored(2.5f * albedo * max(dot(normal, sun_direction), 0.0f)) * covered, covered);
}

// A star is spread over a few pixels, so that it stays steady as it crosses them.
float star_spread(vec3 direction, vec3 centre) {
    float off_px = distance(direction, centre) / pixel_rad;
    return max(exp(-1.1f * off_px * off_px) - 0.002f, 0.0f);
}

vec4 sky_object_colour(vec3 direction, vec4 centre_and_radius, float brightness) {
    vec3 centre = vec3(centre_and_radius);
    if (brightness == 0.0f) return earth_disc(direction, centre, centre_and_radius.w - pixel_rad);
    return vec4(stored(vec3(brightness * star_spread(direction, centre))), 0.0f);
}
