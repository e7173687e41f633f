// The Novosibirsk geometric processor, and one video channel. docs/night.md says where it departs from the
// paper.
#pragma once

#include "reference/machine.h"

namespace eyepoint::segment {

[[nodiscard]] std::unique_ptr<Machine> load_machine(const DrawList& list);

}  // namespace eyepoint::segment
