#include "render/passes/shader_passes.h"

namespace eyepoint {

void ShaderPasses::begin(Pass& pass, Targets& targets, bool clear_colour) {
    solids.forget_unused_meshes();
    if (pass.labels_too) {
        glBindFramebuffer(GL_FRAMEBUFFER, targets.labelled().alone.id());
        targets.labelled().labels.clear(pass.shaders.capabilities());
    }
    targets.bind_scene();
    targets.depth.clear(pass.shaders.capabilities());
    if (clear_colour) targets.colour.clear(pass.shaders.capabilities());
}

void ShaderPasses::draw_ground_depth(Pass& pass, const Targets& targets,
                                     const std::function<void()>& draw_terrain) {
    targets.bind_scene();
    glViewport(0, 0, pass.size_px.x, pass.size_px.y);
    glDrawBuffer(GL_NONE);
    draw_terrain();
    quadrics.draw_hills(pass);
    glDrawBuffer(GL_COLOR_ATTACHMENT0);
}

void ShaderPasses::draw_on_ground(Pass& pass, Targets& targets) {
    tracks.draw(pass);
    if (pass.list.overlay && !pass.survey)
        overlay.draw(pass, targets.readable_depth(may_read_depth_in_place(pass)));
}

void ShaderPasses::draw_solids(Pass& pass, Targets& targets) {
    if (pass.labels_too) glBindFramebuffer(GL_FRAMEBUFFER, targets.labelled().scene.id());
    solids.draw_opaque(pass);
    if (pass.labels_too) targets.bind_scene();
    quadrics.draw_solids(pass);
    glFlush();  // so that these are being filled while the trees are laid out
}

void ShaderPasses::draw_sky(Pass& pass) const {
    if (!air_is_blank(pass)) sky.draw_air(pass);
    sky.draw_objects(pass);
}

void ShaderPasses::mark_bare_ground(Pass& pass, const Targets& targets) const {
    glBindFramebuffer(GL_FRAMEBUFFER, targets.marks.id());
    targets.colour.bind(Unit::painted);
    pass.shaders.use("screen.vert", "bare_ground.frag", {});
    draw_screen(no_attributes, GL_ALWAYS, GL_TRUE);
}

void ShaderPasses::shade_bare_ground(Pass& pass, const Targets& targets) const {
    glBindFramebuffer(GL_FRAMEBUFFER, targets.ground.id());
    ground.draw(pass, targets.depth);
    targets.bind_scene();
}

// Each run of layers of one kind is one call. In a survey the trees are already drawn, and quadrics are
// opaque.
void ShaderPasses::draw_translucent(Pass& pass, const GlTexture& opaque_depth, const DrawRun& draw_trees) {
    opaque_depth.bind(Unit::opaque_depth);
    const std::vector<Layer>& layers = pass.list.layers;
    if (!pass.list.lights.empty()) lights.prepare(pass, pass.size_px);
    std::optional<Translucent> blending;
    if (!pass.survey) blending.emplace();
    for (std::size_t first = 0, end = 0; first < layers.size(); first = end) {
        const Layer::Kind kind = layers[first].kind;
        while (end < layers.size() && layers[end].kind == kind) ++end;
        if (kind == Layer::Kind::quadric) quadrics.draw_layers(pass, first, end);
        if (kind == Layer::Kind::light) lights.draw_layers(pass, first, end);
        if (kind == Layer::Kind::cloud_layer) quadrics.draw_cloud_layer(pass);
        if (kind == Layer::Kind::tree && !pass.survey) draw_trees(first, end);
        if (kind == Layer::Kind::face && !pass.survey) faces.draw_layers(pass, first, end);
        if (kind == Layer::Kind::vehicle_part && !pass.survey) solids.draw_layers(pass, first, end);
    }
    solids.draw_strands(pass);
    weather.draw(pass);
}

}  // namespace eyepoint
