#include "render/back_end.h"
#include "render/passes/shader_passes.h"
#include "render/shadows/light_maps.h"
#include "render/software/edge_scan_pass.h"
#include "render/software/ground_scan_pass.h"
#include "render/software/terrain_scan_pass.h"
#include "render/software/tree_scan_pass.h"

namespace eyepoint {

// Where a scan does not suit a frame, or is switched off, its step falls back on the shader.
class ScanLineBackEnd final : public BackEnd {
public:
    ScanLineBackEnd() {
        using Self = ScanLineBackEnd;
        const auto step = [this](auto method) { return std::bind_front(method, this); };
        // Scanned trees have no colour until they are blended, so edges wait for that.
        const auto edges_first = [this](const Pass& pass) { return is_antialiased(pass) && !trees_scanned_; };
        const auto edges_last = [this](const Pass& pass) { return is_antialiased(pass) && trees_scanned_; };
        // Nor are they tested against the depth then, so plants wait too.
        const auto plants_first = [this](const Pass& pass) {
            return PlantPass::wanted(pass) && !trees_scanned_;
        };
        // A software OpenGL takes in triangles on one core, so work that needs no OpenGL goes aside.
        groups_ = {
            {.steps = {{"upload", step(&Self::upload)}}},
            {.steps = {{"vehicle_shadow", step(&Self::cast_shadows)}},
             .aside = PassStep{"terrain", step(&Self::scan_terrain), TerrainScanPass::suits}},
            {.steps = {{"terrain", step(&Self::draw_terrain)},
                       {"ground", step(&Self::shade_all_ground), ground_comes_first},
                       {"solids", step(&Self::draw_solids)}},
             .aside = PassStep{"tree_faces", step(&Self::lay_out_scanned_trees), TreeScanPass::suits}},
            {.steps = {{"tree_faces", step(&Self::lay_out_shaded_trees)},
                       {"tree_cores", step(&Self::draw_cores)},
                       {"sky", step(&Self::draw_sky)},
                       {"ground", step(&Self::shade_bare_ground), ground_comes_last},
                       {"edges", step(&Self::smooth_hard_edges), edges_first},
                       {"plants", step(&Self::draw_plants), plants_first},
                       {"translucent", step(&Self::draw_translucent)},
                       {"edges", step(&Self::smooth_hard_edges), edges_last}}},
        };
    }

    [[nodiscard]] std::string_view name() const override { return "scan-line"; }
    [[nodiscard]] bool linear() const override { return false; }

private:
    // While a shader reads the depth in place, a software OpenGL finishes all of its work at each change of
    // shader.
    static const GlTexture& readable_depth(const Pass& pass, Targets& targets) {
        constexpr int changes_worth_a_copy = 16;
        return targets.readable_depth(may_read_depth_in_place(pass) &&
                                      QuadricPass::shader_changes(pass.list) <= changes_worth_a_copy);
    }

    void upload(Pass& pass, Targets& targets) {
        opaque_depth_ = nullptr;
        trees_scanned_ = false;
        const bool ground_scanned = GroundScanPass::suits(pass);
        if (!ground_scanned || TrackPass::reads_ground(pass)) shaded_.ground.prepare(pass);
        shaded_.begin(pass, targets, ground_comes_last(pass) || (air_is_blank(pass) && !ground_scanned));
    }

    void cast_shadows(Pass& pass, Targets& /*targets*/) {
        light_maps_.draw(pass, shaded_.solids.meshes());
        shaded_.solids.draw_shadows(pass);
    }

    void scan_terrain(Pass& pass, Targets& /*targets*/) { terrain_.scan(pass); }

    void draw_terrain(Pass& pass, Targets& targets) {
        glFlush();  // here and below, so that what has been asked for is being filled during the next step
        const bool scanned = TerrainScanPass::suits(pass);
        shaded_.draw_ground_depth(pass, targets, [&] {
            if (scanned)
                terrain_.draw(pass, targets.depth);
            else
                shaded_.terrain.draw(pass);
        });
        const bool depths_wanted = TreeScanPass::suits(pass) || GroundScanPass::suits(pass);
        if (depths_wanted && (!scanned || pass.list.objects.has_hills())) terrain_.read_back(pass);
    }

    void shade_by_scan(Pass& pass, const Targets& targets, Painted painted) {
        const Image<float>& first_vehicle = shaded_.solids.read_vehicle_shadow(pass);
        const Image<float>& atlas = shaded_.solids.read_shadow_atlas(pass);
        const Image<float>* const lamps = light_maps_.read_lamps(pass);
        targets.bind_scene();
        ground_.draw(pass, targets.colour, terrain_.depths(), painted, first_vehicle, &atlas, lamps);
    }

    void shade_all_ground(Pass& pass, Targets& targets) {
        if (GroundScanPass::suits(pass))
            shade_by_scan(pass, targets, {});
        else
            shaded_.ground.draw(pass, readable_depth(pass, targets));
        shaded_.draw_on_ground(pass, targets);
        glFlush();
    }

    void draw_solids(Pass& pass, Targets& targets) { shaded_.draw_solids(pass, targets); }

    void lay_out_scanned_trees(Pass& pass, Targets& /*targets*/) { trees_scanned_ = trees_.prepare(pass); }

    void lay_out_shaded_trees(Pass& pass, Targets& /*targets*/) {
        if (!trees_scanned_) shaded_.trees.prepare(pass);
    }

    void draw_cores(Pass& pass, Targets& targets) {
        if (!has_cores(pass)) return;
        if (is_antialiased(pass) && EdgeScanPass::suits(pass))
            edges_.note_hard_depth(pass);
        else if (is_antialiased(pass))
            shaded_.edges.note_hard_depth(pass, targets.scene);
        shaded_.faces.draw_cores(pass);
        if (trees_scanned_)
            trees_.scan(pass, targets.depth, terrain_.depths());
        else
            shaded_.trees.draw_cores(pass);
    }

    void draw_sky(Pass& pass, Targets& /*targets*/) { shaded_.draw_sky(pass); }

    void shade_bare_ground(Pass& pass, Targets& targets) {
        if (GroundScanPass::suits(pass)) {
            shade_by_scan(pass, targets, {true, trees_scanned_ ? &trees_.bare_ground() : nullptr});
        } else {
            if (trees_scanned_)
                targets.bare.write_mask(trees_.bare_ground());
            else
                shaded_.mark_bare_ground(pass, targets);
            shaded_.shade_bare_ground(pass, targets);
        }
        shaded_.draw_on_ground(pass, targets);
    }

    void smooth_hard_edges(Pass& pass, Targets& targets) {
        if (EdgeScanPass::suits(pass))
            edges_.draw(pass, targets.colour);
        else
            shaded_.edges.draw(pass, targets.scene, targets.colour, opaque_depth(pass, targets));
    }

    void draw_plants(Pass& pass, Targets& /*targets*/) {
        const bool trees_to_come = !pass.list.objects.trees.empty();
        shaded_.plants.draw(pass, trees_to_come ? PlantPass::Trees::to_come : PlantPass::Trees::drawn);
        opaque_depth_ = nullptr;
    }

    // Among the translucent layers, once the nearest trees are blended.
    void draw_plants_after(Pass& pass, std::size_t layers) {
        const std::span nearer = std::span{pass.list.layers}.subspan(layers);
        if (PlantPass::wanted(pass) &&
            std::ranges::find(nearer, Layer::Kind::tree, &Layer::kind) == nearer.end())
            shaded_.plants.draw(pass, PlantPass::Trees::drawn);
    }

    void draw_translucent(Pass& pass, Targets& targets) {
        shaded_.draw_translucent(pass, opaque_depth(pass, targets), [&](std::size_t first, std::size_t end) {
            if (!trees_scanned_) return shaded_.trees.draw_layers(pass, first, end);
            glBindFramebuffer(GL_FRAMEBUFFER, targets.paint.id());
            trees_.draw_layers(pass, first);
            targets.bind_scene();
            draw_plants_after(pass, end);
        });
    }

    // Once all that is opaque is drawn.
    const GlTexture& opaque_depth(const Pass& pass, Targets& targets) {
        if (opaque_depth_ == nullptr) opaque_depth_ = &readable_depth(pass, targets);
        return *opaque_depth_;
    }

    ShaderPasses shaded_;
    LightMaps light_maps_;
    TerrainScanPass terrain_;
    Image<Rgba8> picture_;
    Image<float> depths_;
    GroundScanPass ground_{picture_};
    TreeScanPass trees_{depths_};
    EdgeScanPass edges_{picture_, depths_};
    bool trees_scanned_ = false;  // known only once they are laid out
    const GlTexture* opaque_depth_ = nullptr;
};

std::unique_ptr<BackEnd> make_scan_line_back_end() { return std::make_unique<ScanLineBackEnd>(); }

}  // namespace eyepoint
