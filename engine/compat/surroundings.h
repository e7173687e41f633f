// The nearest thing to a rotor. WorldQuery::nearest() has taken its place.
#pragma once

#include <map>

#include "scene/query/world_query.h"

namespace eyepoint {

// The world must outlive it.
class Surroundings {
public:
    explicit Surroundings(const World& world) : world_{world} {}

    // It gives `within` if there is nothing nearer. Live objects may be null.
    [[nodiscard]] Nearest nearest(const Probe& probe, Nearest within,
                                  std::span<const SharedNode> live_objects = {}) const {
        for (const SharedNode& node : live_objects)
            within =
                WorldQuery{world_, LiveState{.still = node.get()}}.nearest(probe, within, {ObjectSet::still});
        return WorldQuery{world_}.nearest(probe, within, {ObjectSet::standing});
    }

private:
    const World& world_;
};

}  // namespace eyepoint
