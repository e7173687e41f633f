#include "render/quadric_pass.h"

#include <optional>

#include "render/frame_block.h"

namespace eyepoint {
namespace {

struct QuadricVertex {
    vec3 corner;  // on the screen, from -1 to 1, and a depth
    vec4 centre_and_sunlit;
    vec4 radii_and_opacity;
    vec4 pattern_and_height;
};

struct Rectangles {
    std::vector<QuadricVertex> vertices;
    std::vector<std::uint32_t> indices;

    // A plane through the eye with normal n touches the ellipsoid where (n . centre)^2 = |radii n|^2.
    void add(const DrawnQuadric& quadric, const View& view) {
        const dvec3 centre = dvec3{quadric.centre_m};
        const dvec3& radii = quadric.shape.radii_m;
        const auto form = [&](const dvec3& a, const dvec3& b) {
            return glm::dot(a, centre) * glm::dot(b, centre) - glm::dot(a * radii, b * radii);
        };
        const dvec3 forward = view.eye.rotation * forward_axis;
        const double ahead = form(forward, forward);
        const auto limits = [&](const dvec3& axis, double half_field) {
            if (ahead <= 0.0) return dvec2{-1.0, 1.0};  // it reaches behind the eye
            const dvec3 side = view.eye.rotation * axis;
            const double spread =
                std::sqrt(std::max(square(form(side, forward)) - ahead * form(side, side), 0.0));
            return glm::clamp((form(side, forward) + dvec2{-spread, spread}) / (ahead * half_field), -1.0,
                              1.0);
        };
        const dvec2 x = limits(right_axis, view.half_field().x);
        const dvec2 y = limits(up_axis, view.half_field().y);
        const double front_m = glm::dot(forward, centre) - 0.7 * glm::length(forward * radii);
        const double depth =
            near_plane_m / std::max(front_m, 20.0);  // from within a cloud, one's own vehicle still shows

        add_quad(indices, vertices.size());
        for (const dvec2 corner :
             {dvec2{x[0], y[0]}, dvec2{x[1], y[0]}, dvec2{x[1], y[1]}, dvec2{x[0], y[1]}})
            vertices.push_back({{corner, depth},
                                {quadric.centre_m, quadric.sunlit},
                                {radii, quadric.opacity},
                                {quadric.shape.centre_m, quadric.shape.height_in_cloud}});
    }
};

}  // namespace

void QuadricPass::draw_solids(Pass& pass) const {
    for (const DrawnQuadric& quadric : pass.list.objects.quadrics) {
        if (quadric.shape.label == Label::cloud) continue;
        const Program& program =
            pass.shaders.use("quadric.vert", "quadric.frag", {pass.survey_define(), pass.shadow_define()});
        const std::vector<vec4> planes(quadric.shape.planes.begin(), quadric.shape.planes.end());
        program.set("planes", planes);
        program.set("plane_count", static_cast<int>(planes.size()));
        Rectangles rectangle;
        rectangle.add(quadric, pass.list.view);
        geometry_.fill(rectangle.vertices, rectangle.indices);
        geometry_.draw(0, rectangle.indices.size());
        pass.triangles += 2;
    }
}

void QuadricPass::draw_clouds(Pass& pass, Layer layer) const {
    Rectangles rectangles;
    for (const DrawnQuadric& quadric : pass.list.objects.quadrics) {
        const Quadric& shape = quadric.shape;
        const double base_m = shape.centre_m.z - shape.height_in_cloud * shape.radii_m.z;
        if (shape.label == Label::cloud &&
            (base_m > pass.list.view.eye.position_m.z) == (layer == Layer::above_eye))
            rectangles.add(quadric, pass.list.view);
    }
    if (rectangles.indices.empty()) return;
    std::optional<Translucent> blending;
    if (!pass.survey) blending.emplace();
    pass.shaders.use("quadric.vert", "cloud.frag",
                     {pass.survey_define(), {"QUADRIC_TEXTURE", pass.on("quadric_texture")}});
    geometry_.fill(rectangles.vertices, rectangles.indices);
    geometry_.draw(0, rectangles.indices.size());
    pass.triangles += rectangles.indices.size() / 3;
}

}  // namespace eyepoint
