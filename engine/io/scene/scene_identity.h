// Tells whether two scenes are the same, for a replay and for a data set that is resumed.
#pragma once

#include "io/text/input_record.h"
#include "io/text/toml_section.h"

namespace eyepoint {

// Of a scene's values and of all the files that were read for it. It leaves out the text's layout, the files'
// names, and what changes neither the world nor the vehicle: cameras, features, tasks and the description.
[[nodiscard]] std::string identity_of(const toml::table& scene, const InputRecord& files);

}  // namespace eyepoint
