#include "scene/tree_patterns.h"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "scene/objects.h"

namespace eyepoint {

std::span<const TreePattern> tree_patterns() {
    static const std::vector<TreePattern> patterns = [] {
        std::vector<TreePattern> painted(species_names.size() * patterns_per_species);
        // Isolated, or this thread could take up another task that waits for these very patterns.
        tbb::this_task_arena::isolate([&] {
            tbb::parallel_for(0, static_cast<int>(painted.size()), [&](int i) {
                painted[static_cast<std::size_t>(i)] =
                    paint_tree(static_cast<Species>(i / patterns_per_species), Seed{}.with(i));
            });
        });
        return painted;
    }();
    return patterns;
}

}  // namespace eyepoint
