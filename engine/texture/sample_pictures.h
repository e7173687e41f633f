// Pictures that a scene can use with no file. Like photographs, they are not made to repeat.
#pragma once

#include <array>
#include <string_view>

#include "core/image.h"

namespace eyepoint {

enum class SamplePicture { grass, dirt, rock, smoke };
inline constexpr std::array<std::string_view, 4> sample_picture_names{"grass", "dirt", "rock", "smoke"};

// Linear colour, multiplied by its coverage.
[[nodiscard]] Image<vec4> paint_sample(SamplePicture which);

}  // namespace eyepoint
