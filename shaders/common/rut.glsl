// The shape that a wheel leaves in soft ground. Heights, and places across the rut, are in half widths of the wheel.
// Places along it are in metres, and a pixel's `footprint` is measured as places are.

const float rut_reach = 1.6;  // to the foot of its rims; engine/render/passes/track_pass.cpp draws this much
const float chevrons_per_m = 10.0;  // a whole number, since places along it lose whole metres

// 1 on the floor, falling to 0 up the walls.
float rut_floor(float across) { return 1.0 - smoothstep(0.72, 1.12, abs(across)); }

// The Apollo rover's wheels were 23 cm wide, sank about 1.25 cm, and were half covered by a chevron tread.
// What is too fine for the pixel is flattened.
float rut_height(vec2 place, vec2 footprint) {
    float phase = chevrons_per_m * place.y + 0.7 * abs(place.x);
    float tread = smoothstep(0.2, 0.8, abs(2.0 * fract(phase) - 1.0)) - 0.5;
    float tread_shows = 1.0 - smoothstep(0.15, 0.55, chevrons_per_m * footprint.y + 0.7 * footprint.x);
    float rim = 1.0 - smoothstep(0.0, 0.42, abs(abs(place.x) - 1.18));
    return (rut_floor(place.x) * (0.05 * tread * tread_shows - 0.11) + 0.045 * rim) / (1.0 + 2.0 * footprint.x * footprint.x);
}

// Rise over run, across and along. It is taken over the pixel's width, so that a wall does not sparkle.
vec2 rut_slope(vec2 place, vec2 footprint, float half_width_m) {
    vec2 across = vec2(0.02 + 0.4 * footprint.x, 0.0);
    vec2 along = vec2(0.0, 0.02 * half_width_m);
    return vec2((rut_height(place + across, footprint) - rut_height(place - across, footprint)) / (2.0 * across.x),
                (rut_height(place + along, footprint) - rut_height(place - along, footprint)) / 0.04);
}

// The share of the sun that the rims and the tread leave. The sun's rays move `sunward` in place for each half width
// that they run, and rise by `sun_slope` above the ground.
float rut_sunlight(vec2 place, vec2 footprint, vec2 sunward, float sun_slope) {
    const int steps = 5;
    float height = rut_height(place, footprint);
    float longest = min(0.16 / max(sun_slope, 1e-3), 2.5);  // of the shadow of a rim
    float skyline = -1.0;
    for (int i = 1; i <= steps; ++i) {
        float run = longest * float(i * (i + 1)) / float(steps * (steps + 1));
        skyline = max(skyline, (rut_height(place + run * sunward, footprint) - height) / run);
    }
    return smoothstep(-0.25, 0.25, 1.0 - skyline / max(sun_slope, 1e-3));
}

// The share of a pixel that lies within so many half widths of the middle.
float share_within(float reach, float across, float footprint) {
    return (clamp(across + 0.5 * footprint, -reach, reach) - clamp(across - 0.5 * footprint, -reach, reach)) / footprint;
}
