// Casts a ray at the quadric that quadric.vert gives.
#include "common/quadric_facts.glsl"

flat in vec4 given[13];
flat in float label;
uniform vec4 more_planes[10];
uniform int more_plane_count;

// The first stretch of the ray that is within the shape, in depths along the optical axis.
struct Passage {
    float enter;  // near_m if the eye is inside
    float leave;
    vec3 outward;       // where it enters, in the shape's space
    float half_chord;   // of the whole quadric
    float inside_limb;  // 1 through its heart, and 0 at the limb
};

void cut(inout Passage passage, vec4 plane, vec3 start, vec3 along) {
    float rate = dot(plane.xyz, along);
    float crossing = -dot(plane, vec4(start, 1.0)) / (abs(rate) < 1e-12 ? 1e-12 : rate);
    bool leaves = rate <= -1e-12;
    bool enters = !leaves && crossing > passage.enter;
    passage.leave = leaves ? min(passage.leave, crossing) : passage.leave;
    passage.outward = enters ? -plane.xyz : passage.outward;
    passage.enter = enters ? crossing : passage.enter;
}

// A k^2 + 2 B k + C = 0. Counting k from the ray's closest approach keeps its precision at any range, where
// counting from the eye loses it.
Passage pass_through(QuadricFacts facts, vec3 ray) {
    vec3 eye = vec4(0.0, 0.0, 0.0, 1.0) * facts.shape_rows;
    vec3 along = vec4(ray, 0.0) * facts.shape_rows;
    float depth_per_unit = inversesqrt(dot(along, along));
    along *= depth_per_unit;
    float middle = -dot(eye, along);
    vec3 start = eye + middle * along;

#ifdef WHOLE_ELLIPSOID
    float inside_limb = max(1.0 - dot(start, start), 0.0);
    float half_chord = sqrt(inside_limb) * depth_per_unit;
    return Passage(max(middle * depth_per_unit - half_chord, near_m), middle * depth_per_unit + half_chord,
                   vec3(0.0), half_chord, inside_limb);
#else
    float nearest = near_m / depth_per_unit - middle;
    Passage passage = Passage(nearest, 1e20, vec3(0.0), 0.0, 0.0);
    cut(passage, given[11], start, along);
    cut(passage, given[12], start, along);
#ifdef MORE_PLANES
    for (int i = 0; i < more_plane_count; ++i) cut(passage, more_planes[i], start, along);
#endif

    vec3 squares = facts.squares_and_constant.xyz;
    vec3 gradient = squares * start + facts.linear_and_sunlit.xyz;
    float a = dot(squares * along, along);
    a = abs(a) < 1e-12 ? 1e-12 : a;
    float b = dot(gradient, along);
    float c = dot(gradient + facts.linear_and_sunlit.xyz, start) + facts.squares_and_constant.w;
    float discriminant = b * b - a * c;
    float root = sqrt(max(discriminant, 1e-30));
    float q = b < 0.0 ? root - b : -root - b;
    float per_a = 1.0 / a;
    vec2 roots = vec2(q * per_a, c / q);
    vec2 in_and_out = b < 0.0 ? roots.yx : roots;
    // With a negative A, the ray leaves before it enters, and has a stretch inside on each side.
    if (a < 0.0) in_and_out = passage.enter < in_and_out.y ? vec2(-1e20, in_and_out.y) : vec2(in_and_out.x, 1e20);
    if (discriminant <= 0.0) in_and_out = sign(a) * vec2(1e20, -1e20);
    if (in_and_out.x > passage.enter) passage.outward = gradient + squares * along * in_and_out.x;

    passage.enter = max((middle + max(passage.enter, in_and_out.x)) * depth_per_unit, near_m);
    passage.leave = (middle + min(passage.leave, in_and_out.y)) * depth_per_unit;
    passage.half_chord = min(root * abs(per_a), 1.0) * depth_per_unit;
    passage.inside_limb = a > 0.0 ? clamp(discriminant * per_a, 0.0, 1.0) : 1.0;
    return passage;
#endif
}
