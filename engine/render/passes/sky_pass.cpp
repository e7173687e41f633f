#include "render/passes/sky_pass.h"

#include "scene/frame/sky_objects.h"
#include "scene/frame/tree_figure.h"

namespace eyepoint {
namespace {

bool glare_in_view(const DrawList& list) {
    constexpr double glare_rad = 0.34;  // as in light.glsl
    return Frustum{list.view}.touches_box(list.light.sun_direction, dvec3{glare_rad});
}

}  // namespace

bool SkyPass::black(const DrawList& list) {
    return !glare_in_view(list) && list.light.zenith + list.light.horizon == vec3{0.0f};
}

void SkyPass::draw_air(Pass& pass) const {
    pass.shaders.use("screen.vert", "sky.frag",
                     {pass.survey_define(), {"PLAIN_SKY", !glare_in_view(pass.list)}});
    draw_screen(no_attributes_, GL_EQUAL);
}

void SkyPass::draw_objects(Pass& pass) const {
    struct Vertex {
        vec4 centre_and_radius;
        vec3 corner_and_brightness;
    };
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    for (const SkyObject& object : sky_objects(pass.list, pass.frame.pixel_rad)) {
        add_quad(indices, vertices.size());
        for (const vec2 corner : square_corners)
            vertices.push_back({{object.direction, object.radius_rad}, {corner, object.brightness}});
    }
    if (pass.survey || vertices.empty()) return;
    const Translucent blending{GL_ONE, GL_ONE_MINUS_SRC_ALPHA};
    pass.shaders.use("sky_object.vert", "sky_object.frag", {});
    glDepthFunc(GL_EQUAL);
    geometry_.fill(vertices, indices);
    geometry_.draw(0, indices.size());
    glDepthFunc(GL_GREATER);
}

}  // namespace eyepoint
