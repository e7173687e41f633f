// The members of Pass that release 0.1.0 offered for asking about switches. The passes now read its options.
#pragma once

#include "render/software/scannable_cells.h"

namespace eyepoint {

inline bool Pass::on(FeatureKey key) const { return list.settings.on(key); }

inline bool Pass::scans_cells() const { return in_software && cells_scannable(*this); }

}  // namespace eyepoint
