// The URIs by which a glTF file names its buffers and pictures: data within the URI, or a local file.
#pragma once

#include <filesystem>
#include <optional>

#include "io/media/gltf_value.h"

namespace eyepoint {

// Nothing if it has a scheme, as "data:" and "https:" do. The file need not be there.
[[nodiscard]] std::optional<std::filesystem::path> file_of_uri(std::string_view uri,
                                                               const std::filesystem::path& folder);

// Throws InputError.
[[nodiscard]] std::string bytes_of_uri(const GltfValue& uri, const std::filesystem::path& folder,
                                       std::size_t largest_bytes);

}  // namespace eyepoint
