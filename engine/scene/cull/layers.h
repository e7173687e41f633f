// The order in which translucent things are blended. Two that overlap would flicker as they changed places,
// so while their distances are close the smaller is drawn in two parts, one behind the other thing and one in
// front.
#pragma once

#include "core/body.h"
#include "scene/cull/object_list.h"
#include "scene/sky/lights.h"

namespace eyepoint {

struct Layer {
    enum class Kind : std::uint8_t { tree, face, quadric, vehicle_part, cloud_layer, light };

    Kind kind;
    std::uint32_t index;  // in its own list
    // The part of the thing that this is, where 0 is its front and 1 its back. A pixel of opacity a is drawn
    // with a (to - from) / (1 - a from), so the parts add up to a, and moving a cut fades one order into the
    // other.
    vec2 share{0.0f, 1.0f};
};

// Vapour hides all that is deeper within it than this. shaders/common/quadric_light.glsl has it too.
inline constexpr float deepest_sight_m = 150.0f;

// From far to near.
[[nodiscard]] std::vector<Layer> order_layers(const ObjectList& objects, std::span<const DrawnSolid> vehicle);

// Each goes among the rest by its distance, to within a tenth, so that they are drawn in few runs.
void add_lights(std::vector<Layer>& layers, const ObjectList& objects, std::span<const DrawnSolid> vehicle,
                std::span<const DrawnLight> lights);

// Puts it after all that is on its far side, and before the rest. Its height is from the eye.
void add_cloud_layer(std::vector<Layer>& layers, const ObjectList& objects,
                     std::span<const DrawnSolid> vehicle, double height_m, Curvature curvature);

}  // namespace eyepoint
