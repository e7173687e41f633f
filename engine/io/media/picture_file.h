// Users' PNG and JPEG files.
#pragma once

#include <filesystem>

#include "core/error.h"
#include "core/image.h"

namespace eyepoint {

inline constexpr int longest_picture_px = 32'768;
inline constexpr std::int64_t most_picture_px = 128'000'000;
inline constexpr std::size_t largest_picture_bytes = 512U << 20U;

// As 8-bit colour and opacity, upright, with its top row first. Throws InputError.
[[nodiscard]] Image<Rgba8> read_picture(const std::filesystem::path& path);
[[nodiscard]] Image<Rgba8> decode_picture(std::string_view bytes, const Source& source);

}  // namespace eyepoint
