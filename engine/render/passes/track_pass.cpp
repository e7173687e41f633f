#include "render/passes/track_pass.h"

namespace eyepoint {

void TrackPass::draw(Pass& pass) const {
    if (pass.survey || pass.list.tracks.empty()) return;
    constexpr float half_width = 1.15f;  // in those of the wheel, with room for the rut's walls
    struct Vertex {
        vec3 position_m;
        vec4 place_and_sunward;
    };
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    const vec2 sun{pass.list.light.sun_direction};
    for (const auto& run : pass.list.tracks)
        for (const Print& print : run->prints) {
            const vec3 middle_m{pass.list.curvature.seen_from(pass.list.view.eye.position_m, print.middle_m)};
            const vec2 right = glm::normalize(vec2{print.to_right_m});
            const auto first = static_cast<std::uint32_t>(vertices.size());
            for (const float side : {-half_width, half_width})
                vertices.push_back(
                    {middle_m + side * print.to_right_m,
                     {side, print.along_m, glm::dot(sun, right), right.x * sun.y - right.y * sun.x}});
            if (&print != run->prints.data())
                indices.insert(indices.end(), {first - 2, first - 1, first, first - 1, first + 1, first});
        }
    const Translucent multiplying{GL_DST_COLOR, GL_SRC_COLOR};
    pass.shaders.use("track.vert", "track.frag", {});
    glDisable(GL_CULL_FACE);
    geometry_.fill(vertices, indices);
    geometry_.draw(0, indices.size());
    glEnable(GL_CULL_FACE);
    pass.triangles += indices.size() / 3;
}

}  // namespace eyepoint
