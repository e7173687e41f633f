// Gardner's scan-line program. docs/quadrics.md says where it departs from the paper.
#pragma once

#include "reference/machine.h"

namespace eyepoint::scan {

[[nodiscard]] std::unique_ptr<Machine> load_machine(const DrawList& list);

}  // namespace eyepoint::scan
