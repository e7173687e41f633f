// The lunar report's hybrid computer. docs/moon.md says where it departs from the report.
#pragma once

#include "reference/machine.h"

namespace eyepoint::profile {

[[nodiscard]] std::unique_ptr<Machine> load_machine(const DrawList& list);

}  // namespace eyepoint::profile
