// Users' text files, however their editor saved them. Each file that is read joins the InputRecord.
#pragma once

#include <filesystem>
#include <string>

#include "core/error.h"

namespace eyepoint {

inline constexpr std::size_t largest_text_bytes = 256U << 20U;

// As UTF-8 with plain line feeds. It reads UTF-8 or UTF-16, with or without a byte order mark, and takes any
// other text to be Latin-1. Throws InputError.
[[nodiscard]] std::string read_text_file(const std::filesystem::path& path,
                                         std::size_t largest_bytes = largest_text_bytes);

// The same, of a file's bytes.
[[nodiscard]] std::string plain_text(const std::string& bytes, const Source& source);

// As it is. Throws InputError.
[[nodiscard]] std::string read_file(const std::filesystem::path& path, std::size_t largest_bytes);

// Throws InputError unless the path is there and is no folder.
void require_file(const std::filesystem::path& path);

}  // namespace eyepoint
