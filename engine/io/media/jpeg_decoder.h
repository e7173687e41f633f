// JPEG data -> pixels, by libjpeg. Not by stb, which crashes on a file that lacks a Huffman table.
#pragma once

#include <functional>

#include "core/error.h"
#include "core/image.h"

namespace eyepoint {

// Throws InputError if the decoder finds corrupt data. `check_size` may throw before the pixels take any
// memory.
[[nodiscard]] Image<Rgba8> jpeg_pixels(std::string_view bytes, const Source& source,
                                       const std::function<void(ivec2)>& check_size);

}  // namespace eyepoint
