#pragma once

#include <filesystem>
#include <vector>

#include "core/body.h"
#include "io/text/table.h"

namespace eyepoint {

// From east_m and north_m, or latitude_deg and longitude_deg. Other columns of numbers are warned of. Throws
// InputError.
[[nodiscard]] std::vector<Place> read_points(const std::filesystem::path& path, Body body, LatLon origin);

// Whether they are given by latitude and longitude. Throws InputError if they are not given at all.
[[nodiscard]] bool places_are_on_globe(const Table& table);

enum class Distant { refused, kept };  // places beyond the scene's map

[[nodiscard]] std::vector<Place> places_in(const Table& table, Body body, LatLon origin,
                                           Distant distant = Distant::refused);

}  // namespace eyepoint
