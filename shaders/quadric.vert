#version 330 core
#extension GL_GOOGLE_include_directive : require
// A rectangle on the screen that holds an ellipsoid. engine/render/quadric_pass.cpp says what it is given.

layout(location = 0) in vec3 corner;
layout(location = 1) in mat3x4 unit_rows_in;
layout(location = 4) in vec4 albedo_and_opacity_in;
layout(location = 5) in vec4 pattern_in;
layout(location = 6) in vec4 details_in;

flat out mat3x4 unit_rows;
flat out vec4 albedo_and_opacity;
flat out vec4 pattern;
flat out vec4 details;

void main() {
    unit_rows = unit_rows_in;
    albedo_and_opacity = albedo_and_opacity_in;
    pattern = pattern_in;
    details = details_in;
#ifdef CLIP_CONTROL
    gl_Position = vec4(corner, 1.0);
#else
    gl_Position = vec4(corner.xy, 2.0 * corner.z - 1.0, 1.0);
#endif
}
