#include "reference/machine.h"

#include "reference/cell/cell_machine.h"
#include "reference/quadric/quadric_machine.h"

namespace eyepoint {

std::vector<std::string> names_of(std::initializer_list<std::pair<const char*, bool>> candidates) {
    std::vector<std::string> names;
    for (const auto& [name, marked] : candidates)
        if (marked) names.emplace_back(name);
    return names;
}

std::span<const Pipeline> reference_pipelines() {
    static constexpr std::array pipelines{
        Pipeline{"cell", "The cell texture patent's boards, composed by sub-areas and sampling points",
                 cell::load_machine},
        Pipeline{"quadric", "Gardner's scan lines, with key points and z-bands", scan::load_machine}};
    return pipelines;
}

}  // namespace eyepoint
