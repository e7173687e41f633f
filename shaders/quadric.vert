#version 330 core
#extension GL_GOOGLE_include_directive : require
// A rectangle on the screen that holds an ellipsoid.

layout(location = 0) in vec3 corner;
layout(location = 1) in vec4 centre_and_sunlit_in;
layout(location = 2) in vec4 radii_and_opacity_in;
layout(location = 3) in vec4 pattern_and_height_in;

flat out vec4 centre_and_sunlit;
flat out vec4 radii_and_opacity;
flat out vec4 pattern_and_height;

void main() {
    centre_and_sunlit = centre_and_sunlit_in;
    radii_and_opacity = radii_and_opacity_in;
    pattern_and_height = pattern_and_height_in;
#ifdef CLIP_CONTROL
    gl_Position = vec4(corner, 1.0);
#else
    gl_Position = vec4(corner.xy, 2.0 * corner.z - 1.0, 1.0);
#endif
}
