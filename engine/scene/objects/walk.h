// The walk that every query takes down the object database: each node's finest level, less its smoke.
#pragma once

#include <bit>

#include "scene/objects/objects.h"

namespace eyepoint {

// Where a walk found a feature.
struct Found {
    Seed path;                         // tells it from every other feature
    ObjectId object = ObjectId::none;  // that it is part of
    bool jointed = false;              // it hangs on a joint
    bool numbered = false;             // its object came with an identity, which holds for all beneath
};

struct WalkOptions {
    std::optional<double> time_s;  // at which joints stand; with none, jointed parts are left out
    ObjectId ignored = ObjectId::none;
};

template <class Visitor>
class ObjectWalk {
public:
    ObjectWalk(Visitor& visitor, const WalkOptions& options, Seed root)
        : visitor_{visitor}, options_{options}, root_{root} {}

    [[nodiscard]] bool wants(const Node& node, const Placement& frame) const {
        return visitor_.wants(node.bound.placed(frame), node.summary.largest_m * frame.scale);
    }

    void open(const Node& node, const Placement& frame, Found found) {
        if (node.traits && !found.numbered) name_object(node, found);
        if (is_ignored(found)) return;
        if (!node.traits || !node.traits->joint) return open_parts(node, frame, found);
        if (!options_.time_s) return;
        if constexpr (requires { visitor_.pass_joint(); }) visitor_.pass_joint();
        found.jointed = true;
        open_parts(node, frame.apply(node.traits->joint->at(*options_.time_s)), found);
    }

private:
    // The outermost rigid group is one object. Each part of a draped one stands by itself.
    static void name_object(const Node& node, Found& found) {
        if (node.traits->draped && node.summary.objects > 1)
            found.object = ObjectId::none;
        else if (found.object == ObjectId::none && !node.traits->name.empty())
            found.object = hashed_object_id(found.path);
    }

    [[nodiscard]] bool is_ignored(const Found& found) const {
        return found.object == options_.ignored && found.object != ObjectId::none;
    }

    void open_parts(const Node& node, const Placement& frame, const Found& found) {
        std::int64_t part = 0;
        for (const Pointer& pointer : node.pointers) {
            ++part;
            const Placement within = frame.apply(pointer.placement);
            if (!wants(*pointer.node, within)) continue;
            const Found below =
                pointer.identity == ObjectId::none
                    ? Found{found.path.with(part), found.object, found.jointed, found.numbered}
                    : Found{Seed{}.with(static_cast<std::int64_t>(pointer.identity)), pointer.identity,
                            found.jointed, true};
            open(*pointer.node, within, below);
        }
        node.for_each_feature([&](const auto& feature) {
            ++part;
            if (!visitor_.wants(feature.bound().placed(frame), feature.size_m() * frame.scale)) return;
            Found own = found;
            own.path = found.path.with(part);
            if (own.object == ObjectId::none) own.object = hashed_object_id(object_path(feature, own.path));
            if (!is_ignored(own)) visitor_.meet(feature.placed(frame), own);
        });
    }

    // The puffs of one endless cloud share a rank.
    [[nodiscard]] Seed object_path(const Quadric& quadric, Seed path) const {
        return quadric.cover_rank < 0.0f ? path : root_.with(std::bit_cast<std::int32_t>(quadric.cover_rank));
    }
    [[nodiscard]] static Seed object_path(const auto& /*feature*/, Seed path) { return path; }

    Visitor& visitor_;
    WalkOptions options_;
    Seed root_;
};

// Calls visitor.meet(feature, found), in the world's space, for the features that it wants:
// visitor.wants(sphere, size_m) is asked of each node and feature.
template <class Visitor>
void walk_objects(const Node& node, Visitor& visitor, const WalkOptions& options = {}, const Found& root = {},
                  const Placement& frame = {}) {
    ObjectWalk<Visitor> walk{visitor, options, root.path};
    if (walk.wants(node, frame)) walk.open(node, frame, root);
}

}  // namespace eyepoint
