#pragma once

#include <fmt/format.h>

#include "tests/io/made_gltf.h"

namespace eyepoint::test {

// A scene's table for the made square, which has no thickness: 2 m wide and high times the scale, facing
// south.
[[nodiscard]] inline std::string made_model_table(MadeGltf& made, double north_m, double scale) {
    return fmt::format("[[model]]\nfile = '{}'\nnorth_m = {}\nheading_deg = 180\nscale = {}\n", made.write(),
                       north_m, scale);
}

}  // namespace eyepoint::test
