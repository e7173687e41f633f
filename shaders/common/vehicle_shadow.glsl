#ifdef VEHICLE_SHADOW
uniform sampler2DShadow vehicle_shadow_map;

// `at` is the same point in the shadow map.
float vehicle_sunlight(vec3 position_m, vec3 at) {
    // Whatever lies beyond the map's far side is behind the whole vehicle.
    float sunlight = textureLod(vehicle_shadow_map, vec3(at.xy, max(at.z, 0.0)), 0.0);
#ifdef ROTOR
    sunlight *= rotor_sunlight(position_m);
#endif
    return sunlight;
}
#else
float vehicle_sunlight(vec3 position_m, vec3 at) { return 1.0; }
#endif

float vehicle_sunlight(vec3 position_m) { return vehicle_sunlight(position_m, (to_vehicle_shadow * vec4(position_m, 1.0)).xyz); }
