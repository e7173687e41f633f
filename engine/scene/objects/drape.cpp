#include "scene/objects/drape.h"

#include "core/parallel.h"

namespace eyepoint {
namespace {

constexpr std::uint32_t least_objects_in_parallel = 2000;

// `frame` places the node on a world that is flat at height 0.
Node draped(const Terrain& terrain, const Node& flat, const Placement& frame);

double ground_under(const Terrain& terrain, const dvec3& local_m, const Placement& frame) {
    return terrain.height_m(Place{frame.apply(local_m)}) / frame.scale;
}

// A branch with no traits is one that organised() made, and is as loose as its parent.
void raise(const Terrain& terrain, Pointer& pointer, const Placement& frame) {
    const bool loose = !pointer.node->traits || pointer.node->traits->draped;
    if (loose && pointer.placement.upright() && !terrain.level())
        pointer.node = shared(draped(terrain, *pointer.node, frame.apply(pointer.placement)));
    else
        pointer.placement.position_m.z += ground_under(terrain, pointer.placement.position_m, frame);
}

Node draped(const Terrain& terrain, const Node& flat, const Placement& frame) {
    Parts parts = flat.parts();
    const auto lift = [&](dvec3& local_m) { local_m.z += ground_under(terrain, local_m, frame); };
    for (Tree& tree : parts.trees) lift(tree.foot_m);
    for (Solid& solid : parts.solids) lift(solid.placement.position_m);
    for (Quadric& quadric : parts.quadrics) lift(quadric.centre_m);
    for (Face& face : parts.faces) lift(face.placement.position_m);
    if (flat.summary.objects >= least_objects_in_parallel)
        for_each_index(parts.pointers.size(),
                       [&](std::size_t i) { raise(terrain, parts.pointers[i], frame); });
    else
        for (Pointer& pointer : parts.pointers) raise(terrain, pointer, frame);
    if (parts.traits && (parts.traits->simpler || !parts.traits->plumes.empty())) {
        Traits traits = *parts.traits;
        for (Plume& plume : traits.plumes) lift(plume.foot_m);
        if (traits.simpler) {
            Parts holder{.pointers = {{traits.simpler}}};
            raise(terrain, holder.pointers[0], frame);
            traits.simpler = shared(bounded(std::move(holder)));
        }
        parts.traits = shared(std::move(traits));
    }
    return bounded(std::move(parts));
}

}  // namespace

Pointer stood_on(const Terrain& terrain, Pointer pointer) {
    raise(terrain, pointer, {});
    return pointer;
}

}  // namespace eyepoint
