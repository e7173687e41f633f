// Lights and textures the surfaces that the scan lines find, with the shaders' own functions.
#pragma once

#include "reference/quadric/z_bands.h"
#include "scene/drawing/ground_paint.h"

namespace eyepoint::glsl {

struct CloudShading : Shading {
    using Shading::Shading;

    // clang-format off
#include "shaders/common/billows.glsl"
#include "shaders/common/cloud_deck.glsl"
#include "shaders/common/cloud_light.glsl"
#include "shaders/common/cumulus.glsl"
    // clang-format on
};

}  // namespace eyepoint::glsl

namespace eyepoint::scan {

struct SceneObject {
    const DrawnQuadric* drawn;
    QuadricFacts facts;
    EyeObject in_eye;
    std::vector<ZBand> bands;
    // Of a cumulus's hull: for its colour, and for its depth.
    std::shared_ptr<const std::array<CumulusView, 2>> cumulus;
};

class SurfaceShader {
public:
    SurfaceShader(const DrawList& list, const GroundPaint& paint);

    [[nodiscard]] vec3 ray(ivec2 pixel) const { return axes_ * dvec3{dvec2{pixel} + 0.5, 1.0}; }
    // Each is infinite where the ray misses it.
    [[nodiscard]] float depth_of_ground(ivec2 pixel) { return depth_of_level(pixel, ground_m_); }
    [[nodiscard]] float depth_of_cloud_layer(ivec2 pixel);
    [[nodiscard]] static float depth_of(const SceneObject& object, int surface, ivec2 pixel);

    [[nodiscard]] vec3 sky(ivec2 pixel) { return shading_.sky_colour(glm::normalize(ray(pixel))); }
    // With no hill, it is the ground plane.
    [[nodiscard]] vec3 ground(const SceneObject* hill, int surface, ivec2 pixel, float depth_m);
    [[nodiscard]] vec3 solid(const SceneObject& object, int surface, ivec2 pixel, float depth_m);
    // These two give an opacity too.
    [[nodiscard]] vec4 soft(const SceneObject& object, ivec2 pixel, float depth_m, float opaque_m);
    [[nodiscard]] vec4 cloud_layer(ivec2 pixel, float depth_m);
    // Where it is half opaque; infinite if it never is.
    [[nodiscard]] float depth_in_cumulus(const SceneObject& hull, ivec2 pixel);

    // Of Gardner's function, and the share of it that has faded.
    [[nodiscard]] vec2 texture_value(const SceneObject* object, ivec2 pixel, float depth_m);

private:
    [[nodiscard]] float depth_of_level(ivec2 pixel, float height_m);
    [[nodiscard]] vec3 normal_of(const SceneObject& object, int surface, vec3 position_m);
    [[nodiscard]] vec4 cumulus(const CumulusView& view, ivec2 pixel, float opaque_m);

    const DrawList& list_;
    const GroundPaint& paint_;
    glsl::CloudShading shading_;
    glm::dmat3 axes_;
    QuadricFacts ground_facts_;
    QuadricFacts layer_facts_;
    float ground_m_;  // from the eye
};

}  // namespace eyepoint::scan
