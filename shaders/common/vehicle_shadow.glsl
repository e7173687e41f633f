#ifdef VEHICLE_SHADOW
uniform sampler2DShadow vehicle_shadow_map;

// `at` is the same point in the shadow map.
float vehicle_sunlight(vec3 position_m, vec3 at) {
    // Whatever lies beyond the map's far side is behind the whole vehicle.
    float sunlight = textureLod(vehicle_shadow_map, vec3(at.xy, max(at.z, 0.0)), 0.0);
#ifdef ROTOR
    // Turning blades dim the whole of their disc's shadow.
    vec3 from_hub_m = position_m - rotor_disc.xyz;
    float to_disc_m = -dot(from_hub_m, rotor_axis) / (dot(sun_direction, rotor_axis) + 1e-6);
    from_hub_m += to_disc_m * sun_direction;
    if (to_disc_m > 0.5 && dot(from_hub_m, from_hub_m) < rotor_disc.w * rotor_disc.w) sunlight *= 0.82;
#endif
    return sunlight;
}
#else
float vehicle_sunlight(vec3 position_m, vec3 at) { return 1.0; }
#endif

float vehicle_sunlight(vec3 position_m) { return vehicle_sunlight(position_m, (to_vehicle_shadow * vec4(position_m, 1.0)).xyz); }
