// The sun's cascaded shadow maps. engine/scene/shade/shade_list.h says how they lie.
uniform vec4 sun_frame[3];  // its axes

vec3 in_sun_frame(vec3 offset_m) { return vec3(dot(offset_m, sun_frame[0].xyz), dot(offset_m, sun_frame[1].xyz), dot(offset_m, sun_frame[2].xyz)); }

#ifdef CASCADES
uniform sampler2DShadow sun_maps;  // two by two
uniform vec4 cascades[4];          // the centre from the eye, the width, and the radius that it serves
uniform int cascade_count;

// Four smoothed reads, a texel apart. Wider apart, each would show its own image of a gap between leaves.
float cascade_sunlight(int index, vec3 at_m, vec3 lean) {
    vec4 cascade = cascades[index];
    float per_texel = 2.0 / float(textureSize(sun_maps, 0).x);
    vec3 at = 0.5 + (at_m - vec3(cascade.xy, 0.0)) / cascade.z + lean * per_texel;
    at.xy = 0.5 * (at.xy + vec2(index & 1, index >> 1));
    float sum = 0.0;
    vec2 tap = vec2(0.25 * per_texel);
    for (int i = 0; i < 4; ++i, tap = vec2(-tap.y, tap.x)) sum += textureLod(sun_maps, at + vec3(tap, 0.0), 0.0);
    return 0.25 * sum;
}

// `beyond` is what takes over past the last map.
float mapped_sunlight(vec3 position_m, vec3 normal, float beyond) {
    float range_m = length(position_m);
    int index = 0;
    while (index < cascade_count - 1 && range_m > cascades[index].w) ++index;
    float outward = smoothstep(0.85 * cascades[index].w, cascades[index].w, range_m);
    if (outward == 1.0) return beyond;
    // The maps are drawn with no curvature, so that they do not change as the eye moves.
    vec3 at_m = in_sun_frame(vec3(position_m.xy, height_of(position_m)));
    vec3 lean = 2.6 * in_sun_frame(faceforward(normal, -sun_direction, normal)) + vec3(0.0, 0.0, 0.7);
    if (outward > 0.0 && index < cascade_count - 1) beyond = cascade_sunlight(index + 1, at_m, lean);
    return mix(cascade_sunlight(index, at_m, lean), beyond, outward);
}
#else
float mapped_sunlight(vec3 position_m, vec3 normal, float beyond) { return beyond; }
#endif
