#include "reference/machine.h"

#include <fmt/format.h>

#include "reference/cell/cell_machine.h"
#include "reference/profile/profile_machine.h"
#include "reference/quadric/quadric_machine.h"
#include "reference/segment/segment_machine.h"

namespace eyepoint {

StageValue pixel_stage(Rgba8 colour) {
    return {"pixel", fmt::format("{} {} {}", colour.r, colour.g, colour.b)};
}

Image<float> raster_order(ivec2 size_px, int fields) {
    const int lines_per_field = (size_px.y + fields - 1) / fields;
    return Image<float>::from(size_px, [&](int x, int y) {
        const int line = y % fields * lines_per_field + y / fields;
        return static_cast<float>(line * size_px.x + x) /
               static_cast<float>(fields * lines_per_field * size_px.x);
    });
}

glm::dmat3 pixel_axes(const View& view) {
    const Field field = view.field();
    const dvec2 per_px = (field.high - field.low) / dvec2{view.size_px};
    return glm::mat3_cast(view.eye.rotation) *
           glm::dmat3{per_px.x * right_axis, -per_px.y * up_axis, {field.low.x, 1.0, field.high.y}};
}

std::span<const Pipeline> reference_pipelines() {
    static constexpr std::array pipelines{
        Pipeline{"cell", "General Electric's texture boards, with Thomson's sub-areas and sampling points",
                 cell::load_machine},
        Pipeline{"quadric", "Gardner's scan lines, with key points and z-bands", scan::load_machine},
        Pipeline{"profile",
                 "The lunar display designed for NASA, which sweeps vertical profiles of the landscape",
                 profile::load_machine},
        Pipeline{"segment", "The Novosibirsk geometric processor, with its segments and video channel",
                 segment::load_machine}};
    return pipelines;
}

}  // namespace eyepoint
