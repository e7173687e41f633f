#include "reference/machine.h"

#include "reference/cell/cell_machine.h"

namespace eyepoint {

std::span<const Pipeline> reference_pipelines() {
    static constexpr std::array pipelines{
        Pipeline{"cell", "The cell texture patent's boards, composed by sub-areas and sampling points",
                 cell::load_machine}};
    return pipelines;
}

}  // namespace eyepoint
