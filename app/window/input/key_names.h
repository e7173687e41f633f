// Keys by name, as the settings file and the help have them. A letter or a sign names the key at its place on
// a US keyboard.
#pragma once

#include <optional>
#include <string>

#include "vehicles/control_mapping.h"

namespace eyepoint {

// Both take or give GLFW's codes. Letter case does not matter.
[[nodiscard]] std::optional<int> key_named(std::string_view name);
// Empty for a key that cannot be bound.
[[nodiscard]] std::string name_of_key(int key);

// The first of those that are bound to it, or "no key".
[[nodiscard]] std::string key_label(const Bindings& bindings, Action action);

}  // namespace eyepoint
