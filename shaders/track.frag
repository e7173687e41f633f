#version 330 core
#extension GL_GOOGLE_include_directive : require
// Multiplies the ground by twice its colour: a rut of darker, stirred soil, with the chevrons of the tread.
in vec2 place;
flat in vec2 sunward;
out vec4 colour;

void main() {
    const float chevrons_per_m = 7.0;
    float out_from_middle = abs(place.x);
    float phase = chevrons_per_m * place.y + 0.45 * out_from_middle;
    float tread = (abs(4.0 * fract(phase) - 2.0) - 1.0) * clamp(1.5 - 3.0 * fwidth(phase), 0.0, 1.0);
    // The wall that faces the sun is bright, and the other dark.
    float wall = smoothstep(0.5, 0.8, out_from_middle) * clamp(1.0 - fwidth(place.x), 0.0, 1.0);
    float shade = mix(0.8 + tread * (0.08 + 0.14 * abs(sunward.y)), 0.9 - 0.35 * sign(place.x) * sunward.x, wall);
    shade = mix(shade, 1.0, smoothstep(0.85, 1.15, out_from_middle));
#ifdef LINEAR
    shade *= shade;
#endif
    colour = vec4(0.5 * shade);
}
