// A facet's colour and opacity at the pixels of one span: the boards give its cells, and the host lights
// them.
#pragma once

#include "reference/cell/facets.h"
#include "scene/drawing/ground_paint.h"

namespace eyepoint::cell {

struct Shaded {
    vec3 colour;  // as displayed
    int opacity;  // in 6 bits
};

class FacetShader {
public:
    FacetShader(const Facet& facet, ivec2 span, const DrawList& list, const GroundPaint& paint,
                glsl::Shading& shading);

    // `pixel` is within the span, and `point` is a place on the screen near it that the facet covers.
    [[nodiscard]] Shaded shade(ivec2 pixel, dvec2 point) const;
    [[nodiscard]] std::vector<StageValue> trace(ivec2 pixel, dvec2 point) const;
    // Fills in what the boards give for the pixel. It is in cell_blocks.cpp.
    void explain(ivec2 pixel, dvec2 point, CellBlocks& blocks) const;

private:
    // After the transform maps.
    [[nodiscard]] glm::ivec4 cell(ivec2 pixel) const;
    [[nodiscard]] vec3 ground_colour(ivec2 pixel, vec3 position_m) const;
    [[nodiscard]] vec3 solid_colour(vec3 weights) const;
    [[nodiscard]] Shaded textured(ivec2 pixel, vec3 weights) const;

    const Facet& facet_;
    const DrawList& list_;
    const GroundPaint& paint_;
    glsl::Shading& shading_;
    std::vector<Span> spans_;  // one for each pattern
};

}  // namespace eyepoint::cell
