// `render` for a table of poses or a recording: a data set.
#pragma once

#include "app/cameraman.h"
#include "app/commands/commands.h"
#include "reference/machine.h"
#include "render/devices.h"

namespace eyepoint {

void render_sequence(const SequenceOptions& options, Simulation& simulation, Cameraman& cameraman,
                     const Pipeline* pipeline, const DeviceChoice& device);

}  // namespace eyepoint
