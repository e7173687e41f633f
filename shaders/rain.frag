#version 330 core
#extension GL_GOOGLE_include_directive : require
// A raindrop's streak, soft at its sides and its ends.

noperspective in vec2 across_and_along;
flat in vec4 light_and_opacity;
out vec4 colour;

void main() {
    vec2 inside = max(1.0 - across_and_along * across_and_along, 0.0);
    colour = vec4(light_and_opacity.rgb, light_and_opacity.a * inside.x * inside.y);
}
