// `render` for a table of poses or a recording: a data set.
#pragma once

#include "app/cameraman.h"
#include "app/commands/commands.h"
#include "reference/machine.h"
#include "render/gl/devices.h"

namespace eyepoint {

// A `sun` takes the place of the scene's or the recording's, but not of the poses'.
void render_sequence(const SequenceOptions& options, const std::optional<Sun>& sun, Simulation& simulation,
                     Cameraman& cameraman, const Pipeline* pipeline, const DeviceChoice& device);

}  // namespace eyepoint
