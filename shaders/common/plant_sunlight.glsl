// The share of the sun that reaches a point of a plant. It is worked out at each vertex, or with FINE_SHADOWS at each pixel.
#include "common/cell.glsl"
#include "common/ground_tiles.glsl"
#include "common/vehicle_shadow.glsl"

// `ground` is the sunlight and the skylight of the ground's paint, and the point's height above the root.
float plant_sunlight(vec3 position_m, vec3 ground) {
#ifdef DAPPLED
    // The fleck that would have fallen on the ground down the sun's ray.
    vec2 below_m = position_m.xy - sun_direction.xy * ground[2] / max(sun_direction.z, 0.25);
    float across_m = length(position_m) * pixel_rad;
    float level = sharp_levels(across_m, 4.0 * across_m).x;
    ground[0] = dappled(vec4(0.5, 0.5, ground.xy), detail_repeats(below_m).xy + detail_start.xy, level);
#endif
    return ground[0] * vehicle_sunlight(position_m);
}
