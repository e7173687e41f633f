#include "scene/tree_patterns.h"

#include "scene/parallel.h"
#include "scene/shapes.h"

namespace eyepoint {

std::span<const TreePattern> tree_patterns() {
    static const std::vector<TreePattern> patterns = [] {
        std::vector<TreePattern> painted(species_names.size() * patterns_per_species);
        for_each_index(painted.size(), [&](std::size_t i) {
            const auto number = static_cast<int>(i);
            painted[i] = paint_tree(static_cast<Species>(number / patterns_per_species), Seed{}.with(number));
        });
        return painted;
    }();
    return patterns;
}

}  // namespace eyepoint
