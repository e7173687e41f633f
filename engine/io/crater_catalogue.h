// Craters from a table. docs/moon.md gives the columns.
#pragma once

#include <filesystem>
#include <optional>

#include "core/body.h"
#include "terrain/craters.h"

namespace eyepoint {

// Throws InputError.
[[nodiscard]] std::vector<Crater> read_crater_catalogue(const std::filesystem::path& path, Body body,
                                                        LatLon origin);

// The key at fault and the cause, if its sizes make no crater.
[[nodiscard]] std::optional<std::pair<std::string_view, std::string>> fault_of(const Crater& crater);

}  // namespace eyepoint
