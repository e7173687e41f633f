// The features that cast standing shadows: those of each node's finest level, less smoke and jointed parts.
#pragma once

#include "scene/objects/objects.h"

namespace eyepoint {

// Calls caster.cast(feature), in the world's space, for those that it wants: caster.wants(sphere, size_m) is
// asked of each node and feature.
template <class Caster>
void for_each_caster(const Node& node, Caster& caster, const Placement& frame = {}) {
    if (node.traits && node.traits->joint) return;
    if (!caster.wants(node.bound.placed(frame), node.summary.largest_m * frame.scale)) return;
    for (const Pointer& pointer : node.pointers)
        for_each_caster(*pointer.node, caster, frame.apply(pointer.placement));
    node.for_each_feature([&](const auto& feature) {
        if (caster.wants(feature.bound().placed(frame), feature.size_m() * frame.scale))
            caster.cast(feature.placed(frame));
    });
}

}  // namespace eyepoint
