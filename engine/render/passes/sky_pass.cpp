#include "render/passes/sky_pass.h"

#include "scene/drawing/tree_figure.h"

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

// Each adds its light to the air's, and hides some of what is beyond it.
void SkyPass::draw_objects(Pass& pass) const {
    if (pass.survey) return;
    const Translucent blending{GL_ONE, GL_ONE_MINUS_SRC_ALPHA};
    glDepthFunc(GL_EQUAL);
    if (const auto galaxy = MilkyWay::of(pass.list)) draw_milky_way(pass, *galaxy);
    draw_stars_and_earth(pass);
    if (const auto moon = MoonDisc::of(pass.list)) draw_moon(pass, *moon);
    glDepthFunc(GL_GREATER);
}

void SkyPass::draw_milky_way(Pass& pass, const MilkyWay& galaxy) const {
    pass.shaders.use("screen.vert", "milky_way.frag", {})
        .set("galaxy", std::array{vec4{galaxy.axes[0], galaxy.brightness},
                                  vec4{galaxy.axes[1], galaxy.air_depth}, vec4{galaxy.axes[2], 0.0f}});
    glBindVertexArray(no_attributes_.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

void SkyPass::draw_stars_and_earth(Pass& pass) const {
    struct Vertex {
        vec4 centre_and_radius;
        vec3 corner_and_brightness;
        vec3 colour;
    };
    std::vector<Vertex> vertices;
    std::vector<std::uint32_t> indices;
    for (const auto find : {fainter_stars, sky_objects})
        for (const SkyObject& object : find(pass.list, pass.frame.pixel_rad)) {
            add_quad(indices, vertices.size());
            for (const vec2 corner : square_corners)
                vertices.push_back(
                    {{object.direction, object.radius_rad}, {corner, object.brightness}, object.colour});
        }
    if (vertices.empty()) return;
    pass.shaders.use("sky_object.vert", "sky_object.frag", {{"AIR", pass.list.body == Body::earth}});
    geometry_.fill(vertices, indices);
    geometry_.draw(0, indices.size());
}

void SkyPass::draw_moon(Pass& pass, const MoonDisc& moon) const {
    const Program& program = pass.shaders.use("moon.vert", "moon.frag", {});
    const float reach_rad =
        (moon.night > 0.0f ? MoonDisc::halo_radii : 1.0f) * moon.radius_rad + pass.frame.pixel_rad;
    program.set("centre_and_radius", vec4{moon.direction, moon.radius_rad});
    program.set("north_and_reach", vec4{moon.north, reach_rad});
    program.set("light_and_night", vec4{moon.light, moon.night});
    glBindVertexArray(no_attributes_.id());
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace eyepoint
