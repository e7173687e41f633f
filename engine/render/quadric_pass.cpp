#include "render/quadric_pass.h"

#include "scene/frame_block.h"

namespace eyepoint {
namespace {

struct QuadricVertex {
    vec3 corner;  // on the screen, from -1 to 1, and a depth
    glm::mat3x4 unit_rows;
    vec4 albedo_and_opacity;
    vec4 pattern;  // of vapour: the eye's place in Gardner's function, and waves per metre
    vec4
        details;  // of a solid: its sunlight. Of vapour: its height in its cloud, its fading depth, its share
};

QuadricVertex vertex_of(const DrawnQuadric& quadric) {
    const glm::dmat3 rows = glm::transpose(quadric.shape.to_unit_sphere());
    QuadricVertex vertex{.albedo_and_opacity = {quadric.shape.albedo, quadric.opacity},
                         .details = vec4{quadric.sunlit}};
    for (int row = 0; row < 3; ++row)
        vertex.unit_rows[row] = {rows[row], -glm::dot(rows[row], dvec3{quadric.position_m})};
    return vertex;
}

class Rectangles {
public:
    // A plane through the eye with normal n touches the ellipsoid where (n . centre)^2 = |radii n|^2.
    void add(const DrawnQuadric& quadric, QuadricVertex vertex, const View& view) {
        const dvec3 centre{quadric.position_m};
        const auto stretched = [&](const dvec3& axis) {
            return glm::conjugate(quadric.shape.rotation) * axis * quadric.shape.radii_m;
        };
        const auto form = [&](const dvec3& a, const dvec3& b) {
            return glm::dot(a, centre) * glm::dot(b, centre) - glm::dot(stretched(a), stretched(b));
        };
        const dvec3 forward = view.eye.rotation * forward_axis;
        const double ahead = form(forward, forward);
        if (ahead > 0.0 && glm::dot(forward, centre) < 0.0) return;
        const Field field = view.field();
        const auto limits = [&](const dvec3& axis, int along) {
            if (ahead <= 0.0) return dvec2{-1.0, 1.0};  // it reaches behind the eye
            const dvec3 side = view.eye.rotation * axis;
            const double spread =
                std::sqrt(std::max(square(form(side, forward)) - ahead * form(side, side), 0.0));
            const dvec2 tangents = (form(side, forward) + dvec2{-spread, spread}) / ahead;
            return glm::clamp((tangents - field.middle()[along]) / field.half()[along], -1.0, 1.0);
        };
        const dvec2 x = limits(right_axis, 0);
        const dvec2 y = limits(up_axis, 1);
        const double front_m = glm::dot(forward, centre) - glm::length(stretched(forward));
        add_quad(indices_, vertices_.size());
        for (const dvec2 corner :
             {dvec2{x[0], y[0]}, dvec2{x[1], y[0]}, dvec2{x[1], y[1]}, dvec2{x[0], y[1]}}) {
            vertex.corner = {corner, near_plane_m / std::max(front_m, 1.01 * near_plane_m)};
            vertices_.push_back(vertex);
        }
    }

    void draw_and_clear(Pass& pass, const Geometry& geometry) {
        geometry.fill(vertices_, indices_);
        geometry.draw(0, indices_.size());
        pass.triangles += indices_.size() / 3;
        vertices_.clear();
        indices_.clear();
    }

private:
    std::vector<QuadricVertex> vertices_;
    std::vector<std::uint32_t> indices_;
};

}  // namespace

void QuadricPass::draw_solids(Pass& pass) const {
    // Those cut alike, as all the instances of one are, go in one call.
    std::map<std::vector<float>, Rectangles> by_planes;
    for (const DrawnQuadric& quadric : pass.list.objects.quadrics) {
        if (quadric.shape.vapour) continue;
        std::vector<float> planes;
        for (const dvec4& plane : quadric.shape.planes) {
            const dvec3 normal = dvec3{plane} * quadric.shape.radii_m;
            const vec4 unit{dvec4{normal, plane.w} / glm::length(normal)};
            planes.insert(planes.end(), {unit.x, unit.y, unit.z, unit.w});
        }
        by_planes[planes].add(quadric, vertex_of(quadric), pass.list.view);
    }
    for (auto& [numbers, rectangles] : by_planes) {
        const Program& program =
            pass.shaders.use("quadric.vert", "quadric.frag", {pass.survey_define(), pass.shadow_define()});
        std::vector<vec4> planes;
        for (std::size_t i = 0; i < numbers.size(); i += 4)
            planes.emplace_back(numbers[i], numbers[i + 1], numbers[i + 2], numbers[i + 3]);
        program.set("planes", planes);
        program.set("plane_count", static_cast<int>(planes.size()));
        rectangles.draw_and_clear(pass, geometry_);
    }
}

void QuadricPass::draw_layers(Pass& pass, std::size_t first, std::size_t end) const {
    constexpr double deepest_fade_m = 60.0;
    Rectangles rectangles;
    for (const Layer& layer : std::span{pass.list.layers}.subspan(first, end - first)) {
        const DrawnQuadric& quadric = pass.list.objects.quadrics[layer.index];
        if (pass.survey && layer.share[0] > 0.0f) continue;
        const Vapour vapour = quadric.shape.vapour.value_or(Vapour{});
        QuadricVertex vertex = vertex_of(quadric);
        vertex.albedo_and_opacity.a *= vapour.density;
        vertex.pattern = vec4{vapour.pattern_m - quadric.position_m, 1.0f} / vapour.wave_m;
        vertex.details = {vapour.above_base, std::min(quadric.shape.bound().radius_m, deepest_fade_m),
                          pass.survey ? Layer{}.share : layer.share};
        rectangles.add(quadric, vertex, pass.list.view);
    }
    pass.shaders.use("quadric.vert", "cloud.frag",
                     {pass.survey_define(), {"QUADRIC_TEXTURE", pass.on("quadric_texture")}});
    rectangles.draw_and_clear(pass, geometry_);
}

}  // namespace eyepoint
