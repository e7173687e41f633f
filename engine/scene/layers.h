// The order in which translucent things are blended. Two that overlap would flicker as they changed places,
// so while their distances are close the smaller is drawn in two parts, one behind the other thing and one in
// front.
#pragma once

#include "scene/object_list.h"

namespace eyepoint {

struct Layer {
    enum class Kind : std::uint8_t { tree, face, vapour, vehicle_part };

    Kind kind;
    std::uint32_t index;  // in its own list
    // The part of the thing that this is, where 0 is its front and 1 its back. A pixel of opacity a is drawn
    // with a (to - from) / (1 - a from), so the parts add up to a, and moving a cut fades one order into the
    // other.
    vec2 share{0.0f, 1.0f};
};

// From far to near.
[[nodiscard]] std::vector<Layer> order_layers(const ObjectList& objects, std::span<const DrawnSolid> vehicle);

}  // namespace eyepoint
