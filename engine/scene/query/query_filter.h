// Which things a query takes notice of.
#pragma once

#include "core/label.h"
#include "scene/objects/object_id.h"

namespace eyepoint {

enum class ObjectSet : std::uint16_t {
    ground = 1U << 0U,  // the terrain, with its hills
    listed = 1U << 1U,
    planted_woods = 1U << 2U,
    endless_woods = 1U << 3U,
    rocks = 1U << 4U,
    clouds = 1U << 5U,  // the endless ones and the layer; a ray meets no other vapour without it
    still = 1U << 6U,   // live objects
    moving = 1U << 7U,
    jointed = 1U << 8U,  // such parts of the other sets
    vehicles = 1U << 9U,

    endless = endless_woods | rocks | clouds,
    standing = listed | planted_woods | endless_woods | rocks | still,
    all = (1U << 10U) - 1U
};

[[nodiscard]] constexpr ObjectSet operator|(ObjectSet a, ObjectSet b) {
    return static_cast<ObjectSet>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}
// Those of the first that are not in the second.
[[nodiscard]] constexpr ObjectSet operator-(ObjectSet a, ObjectSet b) {
    return static_cast<ObjectSet>(static_cast<unsigned>(a) & ~static_cast<unsigned>(b));
}

struct QueryFilter {
    ObjectSet sets = ObjectSet::all;
    ObjectId ignored = ObjectId::none;  // such as the vehicle that carries the sensor
    std::uint32_t labels = ~0U;         // bit n lets in the Label whose number is n

    [[nodiscard]] constexpr bool has(ObjectSet set) const { return sets - set != sets; }
    [[nodiscard]] constexpr bool has(Label label) const {
        return (labels >> static_cast<unsigned>(label) & 1U) != 0;
    }
};

}  // namespace eyepoint
