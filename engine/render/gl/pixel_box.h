#pragma once

#include "core/math.h"

namespace eyepoint {

struct PixelBox {
    ivec2 low{0};
    ivec2 high{0};  // one past the last

    [[nodiscard]] ivec2 size() const { return high - low; }
    [[nodiscard]] bool empty() const { return low.x >= high.x || low.y >= high.y; }
};

}  // namespace eyepoint
