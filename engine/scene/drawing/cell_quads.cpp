#include "scene/drawing/cell_quads.h"

#include "scene/drawing/tree_figure.h"

namespace eyepoint {

float length_px(vec3 side_m, std::span<const CellVertex, 4> face, float focal_px) {
    const vec3 middle_m = 0.5f * (face[0].position_m + face[2].position_m);
    return glm::length(glm::cross(side_m, middle_m)) * focal_px / (glm::dot(middle_m, middle_m) + 1e-6f) +
           1e-6f;
}

vec2 tree_cells_per_px(std::span<const CellVertex, 4> face, float focal_px) {
    const vec3 up_m =
        0.5f * (face[2].position_m + face[3].position_m - face[0].position_m - face[1].position_m);
    return glm::abs(vec2{face[1].map_point.x, face[3].map_point.y} - vec2{face[0].map_point}) *
           vec2{tree_map_cells} /
           vec2{length_px(face[1].position_m - face[0].position_m, face, focal_px),
                length_px(up_m, face, focal_px)};
}

void QuadBuilder::add(const DrawnTree& tree, vec2 share, std::vector<CellVertex>& vertices) const {
    const TreeFigure figure{list_, tree, share, fade_, vertices};
    if (tree.detail < 2.0f) add_fins(figure);
    if (tree.detail > 1.0f) add_model(figure, frustum_);
}

void QuadBuilder::add(const DrawnFace& face, vec2 share, std::vector<CellVertex>& vertices) const {
    const FaceStyle& style = *face.shape.style;
    const auto [right_m, up_m] = face.shape.half_axes_m(face.position_m);
    vec3 normal{glm::normalize(glm::cross(right_m, up_m))};
    if (glm::dot(normal, face.position_m) > 0.0f) normal = -normal;
    const float sine =
        style.edge_fade ? -glm::dot(normal, face.position_m) / (face.distance_m + 1e-6f) : 1.0f;
    if (sine <= fade_.gone_sine) return;

    const Daylight& day = list_.light;
    // One that turns stands for something round, of which some part is always lit.
    const float facing = glm::dot(normal, day.sun_direction);
    const vec3 from_sun =
        day.sun * face.sunlit * (style.turns_to_eye ? 0.45f + 0.25f * facing : std::max(facing, 0.0f));
    const vec3 light = from_sun + day.ambient(normal);
    const dvec3 centre_m = face.shape.placement.position_m - list_.view.eye.position_m;
    const dvec3 drop_m = list_.curvature.rigid_drop_m(centre_m, face.shape.bound().radius_m);
    for (const vec2 corner : square_corners) {
        const dvec3 corner_m = centre_m + double{corner.x} * right_m + double{corner.y} * up_m;
        vertices.push_back({corner_m - glm::dot(drop_m, {dvec2{corner_m}, 1.0}) * up_axis,
                            {0.5f + 0.5f * face.shape.repeats * corner, from_sun.g / (light.g + 1e-12f)},
                            light,
                            face.opacity * style.opacity,
                            sine,
                            share});
    }
}

}  // namespace eyepoint
