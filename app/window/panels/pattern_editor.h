// The panel's page on the patterns of Gardner's function.
#pragma once

#include "io/scene/scene_file.h"

namespace eyepoint {

class PatternEditor {
public:
    // Changes the scene's adjustments in place.
    void draw(const World& world, Adjustments& adjusted);

private:
    std::size_t chosen_ = 0;
};

}  // namespace eyepoint
