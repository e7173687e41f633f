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

#ifdef OTHER_SHADOWS
// engine/scene/frame/vehicle_blocks.h has the mirror of these, and says what they hold.
struct ShadowTile {
    vec3 shift;
    float stretch;
    vec2 corner;
    float texels;
    float offset_m;
    vec4 disc;
    vec3 axis;
};
layout(std140) uniform Shadows {
    ShadowTile shadow_tiles[255];
};
uniform sampler2DShadow shadow_atlas;
uniform int chosen_shadow_count;  // of the tiles that may shade what this call draws
uniform ivec4 chosen_shadows[64];

// What the vehicles other than the first leave of the sun. The point is moved along `lean` by a tile's offset.
float others_sunlight(vec3 position_m, vec3 lean) {
    vec3 turned = mat3(to_vehicle_shadow) * position_m;
    vec3 turned_lean = mat3(to_vehicle_shadow) * lean;
    vec2 per_texel = 1.0 / vec2(textureSize(shadow_atlas, 0));
    float sunlight = 1.0;
    for (int i = 0; i < chosen_shadow_count; ++i) {
        ShadowTile tile = shadow_tiles[chosen_shadows[i >> 2][i & 3]];
        vec3 at = (turned + tile.offset_m * turned_lean) * tile.stretch + tile.shift;
        vec2 place = at.xy * tile.texels;
        vec2 within = clamp(place, 0.5, tile.texels - 0.5);
        float kept = textureLod(shadow_atlas, vec3((tile.corner + within) * per_texel, max(at.z, 0.0)), 0.0);
        sunlight *= (place == within ? kept : 1.0) * disc_sunlight(position_m, tile.disc, tile.axis);
    }
    return sunlight;
}
#endif

float vehicle_sunlight(vec3 position_m) {
    float sunlight = vehicle_sunlight(position_m, (to_vehicle_shadow * vec4(position_m, 1.0)).xyz);
#ifdef OTHER_SHADOWS
    sunlight *= others_sunlight(position_m, vec3(0.0));
#endif
    return sunlight;
}

// The mean over a pixel of the ground, which is long enough to hold a whole rod's shadow.
float vehicle_sunlight_over(vec3 position_m, vec3 per_column_m, vec3 per_row_m, float across_m) {
#if defined(VEHICLE_SHADOW) || defined(OTHER_SHADOWS)
    float sum = 0.0;
    for (int i = 0; i < shadow_taps; ++i) sum += vehicle_sunlight(position_m + shadow_tap_m(i, per_column_m, per_row_m, across_m));
    return sum / float(shadow_taps);
#else
    return 1.0;
#endif
}
