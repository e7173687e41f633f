#include "render/passes/cumulus_pass.h"

#include "scene/frame/quadric_facts.h"

namespace eyepoint {
namespace {

constexpr std::size_t cloud_corners = 8;

// The corners of an octagon that holds the puffs on the screen, each with the depth of their front.
std::optional<std::array<vec4, cloud_corners>> outline_of_cloud(const DrawnQuadric& hull,
                                                                const DrawList& list) {
    const Cumulus& cloud = *hull.quadric.cumulus;
    const dvec3 eye_m = flat_eye_m(cloud, list);
    std::vector<vec2> points;
    vec2 low{1.0f};
    vec2 high{-1.0f};
    float front_m = 1e9f;
    DrawnQuadric part = hull;
    for (const Cumulus::Puff& puff : cloud.puffs) {
        part.quadric.radii_m = cloudy_share_of_puff * puff.radii_m;
        const glm::dmat3 to_shape = part.quadric.to_shape();
        const QuadricOutline outline =
            QuadricOutline::of(part, {to_shape, to_shape * (eye_m - puff.centre_m)}, list);
        if (outline.count > 0) front_m = std::min(front_m, outline.front_m);
        for (const vec2 corner : std::span{outline.corners}.first(outline.count)) {
            points.push_back(corner);
            low = glm::min(low, corner);
            high = glm::max(high, corner);
        }
    }
    if (points.empty()) return std::nullopt;

    // Cuts each corner of their box, as far as the nearest point.
    std::array<vec4, cloud_corners> corners{};
    const float depth = near_plane_m / std::max(front_m, 1.01f * near_plane_m);
    const std::array<vec2, 4> box{low, {high.x, low.y}, high, {low.x, high.y}};
    for (std::size_t i = 0; i < box.size(); ++i) {
        float cut = 1.0f;
        for (const vec2 point : points)
            cut = std::min(cut, glm::dot(glm::abs(point - box[i]), 1.0f / (high - low)));
        corners[2 * i] = {glm::mix(box[i], box[(i + 3) % 4], cut), depth, 1.0f};
        corners[2 * i + 1] = {glm::mix(box[i], box[(i + 1) % 4], cut), depth, 1.0f};
    }
    return corners;
}

}  // namespace

void CumulusPass::draw(Pass& pass, const DrawnQuadric& hull, vec2 share) const {
    const auto corners = outline_of_cloud(hull, pass.list);
    if (!corners) return;
    const CumulusView view = CumulusView::of(hull, pass.list, pass.frame.pixel_rad, pass.survey);
    const Program& program = pass.shaders.use("cumulus.vert", "cumulus.frag", {pass.survey_define()});
    program.set("cloud_facts",
                std::bit_cast<std::array<vec4, sizeof(CumulusFacts) / sizeof(vec4)>>(view.facts));
    program.set("corners", *corners);
    program.set("front_m", vec4{view.front_m, 0.0f});
    program.set("albedo_and_label", vec4{view.albedo, static_cast<float>(hull.label)});
    program.set("share", share);
    glBindVertexArray(no_attributes_.id());
    glDrawArrays(GL_TRIANGLE_FAN, 0, cloud_corners);
    pass.triangles += cloud_corners - 2;
}

}  // namespace eyepoint
