// The features that cast standing shadows: those of each node's finest level, less smoke and jointed parts.
#pragma once

#include "scene/objects/walk.h"

namespace eyepoint {

template <class Caster>
struct CasterVisitor {
    Caster& caster;

    [[nodiscard]] bool wants(const Sphere& sphere, double size_m) const {
        return caster.wants(sphere, size_m);
    }
    void meet(const auto& feature, const Found& /*found*/) const { caster.cast(feature); }
};

// Calls caster.cast(feature), in the world's space, for those that it wants: caster.wants(sphere, size_m) is
// asked of each node and feature.
template <class Caster>
void for_each_caster(const Node& node, Caster& caster, const Placement& frame = {}) {
    CasterVisitor<Caster> visitor{caster};
    walk_objects(node, visitor, {}, {}, frame);
}

}  // namespace eyepoint
