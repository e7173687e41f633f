// A photograph of the site, to be draped over the terrain.
#pragma once

#include <filesystem>

#include "core/body.h"
#include "scene/photo.h"

namespace eyepoint {

// One that says where it lies is put there, within the area; any other is stretched over the whole area, with
// north at its top. Throws InputError.
[[nodiscard]] Photo read_photo(const std::filesystem::path& path, Body body, LatLon origin, Area area);

}  // namespace eyepoint
