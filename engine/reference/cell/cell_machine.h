// The advanced video object generator, whose faces are composed as EP 0621548 has it. docs/cell-texture.md
// says where it departs from the two patents.
#pragma once

#include "reference/machine.h"

namespace eyepoint::cell {

[[nodiscard]] std::unique_ptr<Machine> load_machine(const DrawList& list);

}  // namespace eyepoint::cell
