// What any renderer needs to know of a quadric in one view. Positions are from the eye.
#pragma once

#include "scene/frame/draw_list.h"
#include "scene/objects/cumulus.h"

namespace eyepoint {

// Where the shape's space lies.
struct QuadricFrame {
    glm::dmat3 to_shape;
    dvec3 eye;  // in the shape's space

    [[nodiscard]] static QuadricFrame of(const DrawnQuadric& drawn, const DrawList& list);
};

// The mirror of the struct in shaders/common/quadric_facts.glsl.
struct QuadricFacts {
    glm::mat3x4 shape_rows;  // carry a position into the shape's space
    vec4 squares_and_constant;
    vec4 linear_and_sunlit;
    vec4 albedo_and_opacity;
    vec4 eye_and_waves_per_m;  // in the pattern
    vec4 spectrum;
    vec4 tone_and_shine;
    vec4 cut_and_first_weight;
    vec4 base_fade_and_share;  // of vapour: its height in its cloud, and its fading depth; see Layer

    [[nodiscard]] static QuadricFacts of(const DrawnQuadric& drawn, const QuadricFrame& frame,
                                         const DrawList& list, vec2 share = {0.0f, 1.0f});
    // Of the ground's pattern, and of the cloud layer, whose height from the eye takes the place of its base,
    // and how far it has closed up, from 0 to 1, that of its fading depth.
    [[nodiscard]] static QuadricFacts of_ground(const DrawList& list);
    [[nodiscard]] static QuadricFacts of_cloud_layer(const DrawList& list);
};

// Where the eye would be if the world were flat at a cloud.
[[nodiscard]] dvec3 flat_eye_m(const Cumulus& cloud, const DrawList& list);

// Of a cumulus that is drawn as one body.
struct CumulusView {
    CumulusFacts facts;
    vec3 front_m;  // where its light and haze are taken
    vec3 albedo;

    [[nodiscard]] static CumulusView of(const DrawnQuadric& hull, const DrawList& list, float pixel_rad,
                                        bool survey);
};

// A convex polygon that holds it on the screen, from -1 to 1 each way.
struct QuadricOutline {
    std::array<vec2, 12> corners{};
    std::size_t count = 0;  // 0 if it is out of sight
    float front_m = 0.0f;   // no part is nearer along the optical axis

    [[nodiscard]] static QuadricOutline of(const DrawnQuadric& drawn, const QuadricFrame& frame,
                                           const DrawList& list);
};

}  // namespace eyepoint
