// The terrain's triangles, as depth alone. Shading them one by one would cost several times as much.
#pragma once

#include "render/pass.h"

namespace eyepoint {

class TerrainPass {
public:
    // It replaces whatever depth was there.
    void draw(Pass& pass);

private:
    VertexArray no_attributes_;
    Geometry geometry_{3};
    std::vector<vec3> vertices_m_;
    std::vector<std::uint32_t> indices_;
};

}  // namespace eyepoint
