// What lights a cumulus, as it comes to the eye through the air. Valid as GLSL and as C++.

struct CloudLight {
    vec3 sun;
    vec3 sky;
    vec3 ground;
    vec3 air;
};

CloudLight cloud_light_at(vec3 position_m, vec3 albedo) {
    float range_m = length(position_m);
    Haze haze = haze_along(position_m / range_m, range_m);
    albedo *= kept_by(haze);
    CloudLight light;
    light.sun = albedo * sunlight_at(height_of(position_m));
    light.sky = 1.3f * albedo * ambient_light(vec3(0.0f, 0.0f, 1.0f));
    // Blue air lies between a cloud and the ground, and takes most of the green from its light.
    light.ground = albedo * (0.5f * ambient_light(vec3(0.0f, 0.0f, -1.0f)) + 0.5f * sky_light);
    light.air = haze.added;
    return light;
}

// See cumulus_shares().
vec3 cloud_colour(CloudLight light, vec3 shares) {
    return stored(shares.x * light.sun + shares.y * light.sky + shares.z * light.ground + light.air);
}
