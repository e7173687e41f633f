#ifdef VEHICLE_SHADOW
uniform sampler2DShadow vehicle_shadow_map;

float vehicle_sunlight(vec3 position_m) {
    vec3 at = (to_vehicle_shadow * vec4(position_m, 1.0)).xyz;
    // Whatever lies beyond the map's far side is behind the whole vehicle.
    return textureLod(vehicle_shadow_map, vec3(at.xy, max(at.z, 0.0)), 0.0);
}
#else
float vehicle_sunlight(vec3 position_m) { return 1.0; }
#endif
