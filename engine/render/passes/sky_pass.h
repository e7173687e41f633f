// Fills what nothing opaque covers.
#pragma once

#include "render/passes/pass.h"
#include "scene/drawing/sky_objects.h"

namespace eyepoint {

class SkyPass {
public:
    // Whether a cleared picture will do for its air.
    [[nodiscard]] static bool black(const DrawList& list);
    void draw_air(Pass& pass) const;
    void draw_objects(Pass& pass) const;

private:
    void draw_milky_way(Pass& pass, const MilkyWay& galaxy) const;
    void draw_stars_and_earth(Pass& pass) const;
    void draw_moon(Pass& pass, const MoonDisc& moon) const;

    VertexArray no_attributes_;
    Geometry geometry_{4, 3, 3};
};

}  // namespace eyepoint
