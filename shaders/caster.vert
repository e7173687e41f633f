#version 330 core
#extension GL_GOOGLE_include_directive : require
// What is drawn into the sun's cascades and the lamps' maps: instances of a mesh, or loose triangles.
#include "common/quaternion.glsl"

layout(location = 0) in vec3 corner_m;
#ifdef INSTANCES
layout(location = 4) in vec4 origin_and_scale;
layout(location = 5) in vec4 rotation;  // a quaternion
#else
layout(location = 1) in vec4 map_point_and_opacity;
out vec4 cell_and_opacity;
#endif

uniform vec4 to_map[4];  // the columns of a matrix

void main() {
#ifdef INSTANCES
    vec3 position_m = origin_and_scale.xyz + origin_and_scale.w * rotated_by(rotation, corner_m);
#else
    vec3 position_m = corner_m;
    cell_and_opacity = map_point_and_opacity;
#endif
    gl_Position = mat4(to_map[0], to_map[1], to_map[2], to_map[3]) * vec4(position_m, 1.0);
}
