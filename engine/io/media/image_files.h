// Pictures as the bytes of a file. Each takes its top row first.
#pragma once

#include <string>

#include "core/image.h"
#include "core/label.h"

namespace eyepoint {

[[nodiscard]] std::string encode_png(const Image<Rgba8>& colour);  // 8-bit RGB
[[nodiscard]] std::string encode_png(const Image<Label>& labels);  // 8-bit grey
[[nodiscard]] std::string encode_tiff(const Image<float>& values);
[[nodiscard]] std::string encode_tiff(const Image<vec3>& light);  // three bands of float32: red, green, blue

}  // namespace eyepoint
