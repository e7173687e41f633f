// The object processors. Each takes a node, tests its sphere against the screen's boundaries, hands its
// pointers back for idle processors to take, and then transforms its features.
#pragma once

#include "scene/draw_list.h"

namespace eyepoint {

struct Traversal {
    const World& world;
    const Ground& ground;
    const Horizon& horizon;
    View view;
    Curvature curvature;
    bool culling = true;
    bool blend_levels = true;
};

// The result is the same for any number of processors, which is that of the calling thread's TBB arena.
[[nodiscard]] ObjectList process_objects(const Traversal& traversal);

// Every solid under a pointer, whether in view or not.
[[nodiscard]] std::vector<DrawnSolid> process_whole(const Traversal& traversal, const Pointer& root,
                                                    float sunlit);

}  // namespace eyepoint
