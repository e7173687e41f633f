// Craters from a table. docs/moon.md gives the columns.
#pragma once

#include <filesystem>
#include <optional>

#include "core/body.h"
#include "terrain/craters.h"

namespace eyepoint {

// `unit_m` is that of a size whose column names none. Craters beyond the scene's map are left out, and so is
// a faulty one that is too far off to be seen. Throws InputError.
[[nodiscard]] std::vector<Crater> read_crater_catalogue(const std::filesystem::path& path, Body body,
                                                        LatLon origin, std::optional<double> unit_m = {});

// The key at fault and the cause, if its sizes make no crater.
[[nodiscard]] std::optional<std::pair<std::string_view, std::string>> fault_of(const Crater& crater);

}  // namespace eyepoint
