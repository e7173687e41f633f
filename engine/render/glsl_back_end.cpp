#include "render/back_end.h"
#include "render/passes/shader_passes.h"
#include "render/shadows/light_maps.h"

namespace eyepoint {

class GlslBackEnd final : public BackEnd {
public:
    GlslBackEnd() {
        const auto step = [this](auto method) { return std::bind_front(method, this); };
        groups_ = {{.steps = {
                        {"upload", step(&GlslBackEnd::upload)},
                        {"vehicle_shadow", step(&GlslBackEnd::cast_shadows)},
                        {"terrain", step(&GlslBackEnd::draw_terrain)},
                        {"ground", step(&GlslBackEnd::shade_all_ground), ground_comes_first},
                        {"solids", step(&GlslBackEnd::draw_solids)},
                        {"tree_faces", step(&GlslBackEnd::lay_out_trees)},
                        {"tree_cores", step(&GlslBackEnd::draw_cores)},
                        {"sky", step(&GlslBackEnd::draw_sky)},
                        {"ground", step(&GlslBackEnd::shade_bare_ground), ground_comes_last},
                        {"edges", step(&GlslBackEnd::smooth_hard_edges), is_antialiased},
                        {"plants", step(&GlslBackEnd::draw_plants), PlantPass::wanted},
                        {"translucent", step(&GlslBackEnd::draw_translucent)},
                    }}};
    }

    [[nodiscard]] std::string_view name() const override { return "GLSL"; }
    [[nodiscard]] bool linear() const override { return true; }

private:
    void upload(Pass& pass, Targets& targets) {
        opaque_depth_ = nullptr;
        passes_.ground.prepare(pass);
        passes_.begin(pass, targets, ground_comes_last(pass) || air_is_blank(pass));
    }

    void cast_shadows(Pass& pass, Targets& /*targets*/) {
        light_maps_.draw(pass, passes_.solids.meshes());
        passes_.solids.draw_shadows(pass);
        glFlush();  // here and below, so that what has been asked for is being filled during the next step
    }

    void draw_terrain(Pass& pass, Targets& targets) {
        passes_.draw_ground_depth(pass, targets, [&] { passes_.terrain.draw(pass); });
    }

    void shade_all_ground(Pass& pass, Targets& targets) {
        passes_.ground.draw(pass, targets.readable_depth(may_read_depth_in_place(pass)));
        passes_.draw_on_ground(pass, targets);
        glFlush();
    }

    void draw_solids(Pass& pass, Targets& targets) { passes_.draw_solids(pass, targets); }

    void lay_out_trees(Pass& pass, Targets& /*targets*/) { passes_.trees.prepare(pass); }

    void draw_cores(Pass& pass, Targets& targets) {
        if (!has_cores(pass)) return;
        if (is_antialiased(pass)) passes_.edges.note_hard_depth(pass, targets.scene);
        passes_.faces.draw_cores(pass);
        passes_.trees.draw_cores(pass);
    }

    void draw_sky(Pass& pass, Targets& /*targets*/) { passes_.draw_sky(pass); }

    void shade_bare_ground(Pass& pass, Targets& targets) {
        passes_.mark_bare_ground(pass, targets);
        passes_.shade_bare_ground(pass, targets);
        passes_.draw_on_ground(pass, targets);
    }

    void smooth_hard_edges(Pass& pass, Targets& targets) {
        passes_.edges.draw(pass, targets.scene, targets.colour, opaque_depth(pass, targets));
    }

    void draw_plants(Pass& pass, Targets& /*targets*/) {
        passes_.plants.draw(pass, PlantPass::Trees::to_come);
        opaque_depth_ = nullptr;
    }

    void draw_translucent(Pass& pass, Targets& targets) {
        passes_.draw_translucent(pass, opaque_depth(pass, targets), [&](std::size_t first, std::size_t end) {
            passes_.trees.draw_layers(pass, first, end);
        });
    }

    // Once all that is opaque is drawn.
    const GlTexture& opaque_depth(const Pass& pass, Targets& targets) {
        if (opaque_depth_ == nullptr) opaque_depth_ = &targets.readable_depth(may_read_depth_in_place(pass));
        return *opaque_depth_;
    }

    ShaderPasses passes_;
    LightMaps light_maps_;
    const GlTexture* opaque_depth_ = nullptr;
};

std::unique_ptr<BackEnd> make_glsl_back_end() { return std::make_unique<GlslBackEnd>(); }

}  // namespace eyepoint
