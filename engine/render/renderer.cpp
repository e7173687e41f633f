#include "render/renderer.h"

#include <fmt/format.h>

#include <set>

#include "core/parallel.h"
#include "core/stopwatch.h"
#include "render/gl/context.h"
#include "render/passes/edge_pass.h"
#include "render/passes/face_pass.h"
#include "render/passes/ground_pass.h"
#include "render/passes/light_pass.h"
#include "render/passes/quadric_pass.h"
#include "render/passes/sky_pass.h"
#include "render/passes/solid_pass.h"
#include "render/passes/terrain_pass.h"
#include "render/passes/track_pass.h"
#include "render/passes/tree_pass.h"
#include "render/software/ground_scan_pass.h"
#include "render/software/overlay.h"
#include "render/software/tree_scan_pass.h"
#include "scene/frame/channels.h"
#include "scene/frame/frame_block.h"

namespace eyepoint {
namespace {

constexpr int largest_supersampled_px = 8192;

struct DepthCopy {
    explicit DepthCopy(ivec2 size_px) : depth{{.size = size_px, .texels = Texels::depth}} {}

    GlTexture depth;
    Framebuffer alone = make_framebuffer(nullptr, &depth);
};

struct Targets {
    explicit Targets(ivec2 size_px)
        : colour{{.size = size_px, .texels = Texels::as_windows}},
          depth{{.size = size_px, .texels = Texels::depth}},
          bare{{.size = size_px, .texels = Texels::mask}} {}

    GlTexture colour;
    GlTexture depth;
    GlTexture bare;  // 1 where only the ground is left to paint
    Framebuffer scene = make_framebuffer(&colour, &depth);
    Framebuffer paint = make_framebuffer(&colour, nullptr);
    Framebuffer marks = make_framebuffer(nullptr, &bare);
    Framebuffer ground = make_framebuffer(&colour, &bare);
    std::optional<DepthCopy> depth_copy;
};

void copy(const Framebuffer& from, ivec2 from_px, GLuint to, ivec2 to_px, int left_px = 0) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from.id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, from_px.x, from_px.y, left_px, 0, left_px + to_px.x, to_px.y, GL_COLOR_BUFFER_BIT,
                      from_px == to_px ? GL_NEAREST : GL_LINEAR);
    glBindFramebuffer(GL_FRAMEBUFFER, to);
}

bool antialiased(const Pass& pass) { return !pass.survey && pass.on("antialiasing"); }

bool has_cores(const DrawList& list) { return !list.objects.trees.empty() || !list.objects.faces.empty(); }

template <class T>
Image<T> read_upright(ivec2 size_px, GLenum channels, GLenum type) {
    Image<T> image;
    read_pixels(size_px, channels, type, image);
    image.flip_rows();
    return image;
}

}  // namespace

class Renderer::Stages {
public:
    RenderReport draw(const DrawList& list, ivec2 size_px, bool survey, bool time_passes) {
        RenderReport report;
        Stopwatch stopwatch;
        const auto done = [&](std::string_view name) {
            if (!time_passes) return;
            glFinish();
            const auto known = std::ranges::find(report.passes, name, &PassTime::name);
            (known != report.passes.end() ? *known : report.passes.emplace_back(PassTime{name})).ms +=
                stopwatch.lap_ms();
        };
        // A software OpenGL takes in triangles on one core, so work that needs no OpenGL has the others.
        const auto overlapped = [&](const std::function<void()>& drawing, std::string_view name,
                                    const std::function<void()>& work) {
            if (!time_passes) return side_by_side(drawing, work);
            work();
            done(name);
            drawing();
        };
        shaders_.fog = !survey && std::isfinite(list.fog.visibility_m);
        Pass pass{list, shaders_, survey, size_px, begin(list, size_px), renders_in_software()};
        const bool ground_scanned = GroundScanPass::suits(pass);
        if (!ground_scanned) ground_.prepare(pass);
        solids_.forget_unused_meshes();
        done("upload");

        // The ground is the dearest thing to shade, so where trees may hide much of it, it comes after all
        // that is opaque and fills what is left.
        const bool ground_last = list.world->plan().woods || list.world->listed()->summary.trees > 0;
        const bool no_air = !ground_last && SkyPass::black(list);
        glBindFramebuffer(GL_FRAMEBUFFER, targets->scene.id());
        targets->depth.clear();
        if (ground_last || (no_air && !ground_scanned)) targets->colour.clear();
        overlapped(
            [&] {
                solids_.draw_shadows(pass);
                done("vehicle_shadow");
            },
            "terrain", [&] { terrain_.prepare(pass); });
        glFlush();  // here and below, so that what has been asked for is being filled during the next step
        scanning_ = TreeScanPass::suits(pass);
        bool scan_pays = false;
        overlapped(
            [&] {
                draw_terrain(pass);
                if (scanning_ || ground_scanned) terrain_.note_depths(pass);
                done("terrain");
                if (!ground_last) {
                    shade_ground(pass, false);
                    glFlush();
                    done("ground");
                }
                solids_.draw_opaque(pass);
                quadrics_.draw_solids(pass);
                glFlush();
                done("solids");
            },
            "tree_faces", [&] { scan_pays = scanning_ && scanned_trees_.prepare(pass); });
        scanning_ = scan_pays;
        if (!scanning_) trees_.prepare(pass);
        done("tree_faces");
        draw_cores(pass);
        done("tree_cores");
        if (!no_air) sky_.draw_air(pass);
        sky_.draw_objects(pass);
        done("sky");
        if (ground_last) {
            shade_ground(pass, true);
            done("ground");
        }
        // Scanned trees have no colour until they are blended, so edges wait for that.
        const bool edges_last = scanning_;
        const GlTexture& opaque_depth = readable_depth(pass);
        if (antialiased(pass) && !edges_last) {
            edges_.draw(pass, targets->scene, targets->colour, opaque_depth);
            done("edges");
        }
        opaque_depth.bind(Unit::opaque_depth);
        draw_layers(pass);
        done("translucent");
        if (antialiased(pass) && edges_last) {
            edges_.draw(pass, targets->scene, targets->colour, opaque_depth);
            done("edges");
        }
        shaders_.rest();
        report.triangles = pass.triangles;
        return report;
    }

    // Contexts share textures and programs, but not framebuffers or vertex arrays.
    void present(int left_px) {
        const GlTexture& colour = targets->colour;
        if (colour.size() == view_px)
            return copy(make_framebuffer(&colour, nullptr), view_px, 0, view_px, left_px);
        glBindFramebuffer(GL_FRAMEBUFFER, 0);
        glViewport(left_px, 0, view_px.x, view_px.y);
        glDisable(GL_DEPTH_TEST);
        lay_over(colour, {.smooth = true}, shaders_);
    }

    void note_fallback(std::string text) { shaders_.fallbacks.insert(std::move(text)); }

    std::vector<std::string> take_fallbacks() {
        std::vector<std::string> news;
        for (const std::string& text : shaders_.fallbacks)
            if (reported_.insert(text).second) news.push_back(text);
        return news;
    }

    Targets* targets = nullptr;  // those last drawn to
    ivec2 view_px{0};

private:
    FrameBlock begin(const DrawList& list, ivec2 size_px) {
        // Channels may differ in size, and each keeps its own targets.
        const std::pair key{size_px.x, size_px.y};
        if (!kept_.contains(key) && (!list.view.channel || kept_.size() >= most_channels)) kept_.clear();
        targets = &kept_.try_emplace(key, size_px).first->second;
        view_px = list.view.size_px;
        // Without it, render/gl/exact_depth.h gives the same depths.
        if (GLAD_GL_ARB_clip_control != 0) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
        glClearDepth(0.0);
        glDepthFunc(GL_GREATER);
        glEnable(GL_DEPTH_TEST);
        glEnable(GL_CULL_FACE);
        const FrameBlock block = FrameBlock::of(list, size_px);
        fill_buffer(GL_UNIFORM_BUFFER, frame_block_, std::span{&block, 1});
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, frame_block_.id());
        return block;
    }

    // With this extension a shader may read the depth that it is tested against, if it writes none. But
    // then a software OpenGL finishes all of its work at each change of shader.
    const GlTexture& readable_depth(const Pass& pass) {
        constexpr int changes_worth_a_copy = 16;
        if (GLAD_GL_ARB_texture_barrier != 0 && !pass.survey &&
            !(pass.in_software && QuadricPass::shader_changes(pass.list) > changes_worth_a_copy)) {
            glTextureBarrier();
            return targets->depth;
        }
        if (!targets->depth_copy) targets->depth_copy.emplace(pass.size_px);
        copy_across(targets->scene, targets->depth_copy->alone, pass.size_px, GL_DEPTH_BUFFER_BIT);
        return targets->depth_copy->depth;
    }

    void draw_terrain(Pass& pass) {
        glBindFramebuffer(GL_FRAMEBUFFER, targets->scene.id());
        glViewport(0, 0, pass.size_px.x, pass.size_px.y);
        glDrawBuffer(GL_NONE);
        terrain_.draw(pass, targets->depth);
        quadrics_.draw_hills(pass);
        glDrawBuffer(GL_COLOR_ATTACHMENT0);
    }

    void draw_cores(Pass& pass) {
        if (!has_cores(pass.list)) return;
        if (antialiased(pass)) edges_.note_hard_depth(pass, targets->scene);
        faces_.draw_cores(pass);
        if (scanning_)
            scanned_trees_.scan(pass, targets->depth, terrain_.depths());
        else
            trees_.draw_cores(pass);
    }

    void mark_bare_ground() {
        if (scanning_) return targets->bare.write_mask(scanned_trees_.bare_ground());
        glBindFramebuffer(GL_FRAMEBUFFER, targets->marks.id());
        targets->colour.bind(Unit::painted);
        shaders_.use("screen.vert", "bare_ground.frag", {});
        draw_screen(no_attributes_, GL_ALWAYS, GL_TRUE);
    }

    void shade_ground(Pass& pass, bool last) {
        if (GroundScanPass::suits(pass)) {
            const Image<float>& shadow_map = solids_.read_vehicle_shadow(pass);
            glBindFramebuffer(GL_FRAMEBUFFER, targets->scene.id());
            scanned_ground_.draw(pass, targets->colour, terrain_.depths(),
                                 {last, last && scanning_ ? &scanned_trees_.bare_ground() : nullptr},
                                 shadow_map);
        } else if (last) {
            mark_bare_ground();
            glBindFramebuffer(GL_FRAMEBUFFER, targets->ground.id());
            ground_.draw(pass, targets->depth);
        } else {
            ground_.draw(pass, readable_depth(pass));
        }
        glBindFramebuffer(GL_FRAMEBUFFER, targets->scene.id());
        tracks_.draw(pass);
    }

    void draw_trees(Pass& pass, std::size_t first, std::size_t end) {
        if (!scanning_) return trees_.draw_layers(pass, first, end);
        glBindFramebuffer(GL_FRAMEBUFFER, targets->paint.id());
        scanned_trees_.draw_layers(pass, first);
        glBindFramebuffer(GL_FRAMEBUFFER, targets->scene.id());
    }

    // Each run of layers of one kind is one call. In a survey the trees are already drawn, and quadrics are
    // opaque.
    void draw_layers(Pass& pass) {
        const std::vector<Layer>& layers = pass.list.layers;
        if (!pass.list.lights.empty()) lights_.prepare(pass, targets->depth.size());
        std::optional<Translucent> blending;
        if (!pass.survey) blending.emplace();
        for (std::size_t first = 0, end = 0; first < layers.size(); first = end) {
            const Layer::Kind kind = layers[first].kind;
            while (end < layers.size() && layers[end].kind == kind) ++end;
            if (kind == Layer::Kind::quadric) quadrics_.draw_layers(pass, first, end);
            if (kind == Layer::Kind::light) lights_.draw_layers(pass, first, end);
            if (kind == Layer::Kind::cloud_layer) quadrics_.draw_cloud_layer(pass);
            if (kind == Layer::Kind::tree && !pass.survey) draw_trees(pass, first, end);
            if (kind == Layer::Kind::face && !pass.survey) faces_.draw_layers(pass, first, end);
            if (kind == Layer::Kind::vehicle_part && !pass.survey) solids_.draw_layers(pass, first, end);
        }
    }

    std::map<std::pair<int, int>, Targets> kept_;
    Shaders shaders_;
    std::set<std::string> reported_;
    Buffer frame_block_;
    VertexArray no_attributes_;
    TerrainPass terrain_;
    GroundPass ground_;
    GroundScanPass scanned_ground_;
    SolidPass solids_;
    TreePass trees_;
    TreeScanPass scanned_trees_;
    bool scanning_ = false;  // whether this frame's trees are left to it
    FacePass faces_;
    SkyPass sky_;
    EdgePass edges_;
    LightPass lights_;
    TrackPass tracks_;
    QuadricPass quadrics_;
};

Renderer::Renderer() : stages_{std::make_unique<Stages>()} {}

Renderer::~Renderer() = default;

RenderReport Renderer::draw(const DrawList& list, const RenderOptions& options) {
    const ivec2 view_px = list.view.size_px;
    const bool high = list.settings.quality() == Quality::high;
    const bool supersample = high && 2 * std::max(view_px.x, view_px.y) <= largest_supersampled_px;
    if (high && !supersample)
        stages_->note_fallback(
            fmt::format("quality = high takes one sample a pixel, not four, past {} pixels a side",
                        largest_supersampled_px / 2));
    const ivec2 size_px = glm::max(ivec2{dvec2{view_px} * options.scale * (supersample ? 2.0 : 1.0)}, 1);
    return stages_->draw(list, size_px, false, options.time_passes);
}

std::vector<std::string> Renderer::take_fallbacks() { return stages_->take_fallbacks(); }

void Renderer::finish() const { glFinish(); }

Image<Rgba8> Renderer::read_colour() const {
    const ivec2 size_px = stages_->view_px;
    const GlTexture colour{{.size = size_px}};
    const Framebuffer resolved = make_framebuffer(&colour, nullptr);
    copy(stages_->targets->scene, stages_->targets->colour.size(), resolved.id(), size_px);
    Image<Rgba8> image = read_upright<Rgba8>(size_px, GL_RGBA, GL_UNSIGNED_BYTE);
    for (Rgba8& pixel : image.values()) pixel.a = 255;
    return image;
}

void Renderer::present(int left_px) const { stages_->present(left_px); }

void Renderer::bind_window() { glBindFramebuffer(GL_FRAMEBUFFER, 0); }

Survey Renderer::survey(const DrawList& list) {
    const ivec2 size_px = list.view.size_px;
    stages_->draw(list, size_px, true, false);
    Survey survey{read_upright<float>(size_px, GL_DEPTH_COMPONENT, GL_FLOAT),
                  read_upright<Label>(size_px, GL_RED, GL_UNSIGNED_BYTE)};
    for (float& depth : survey.depth_m.values())
        depth = depth > 0.0f ? near_plane_m / depth : std::numeric_limits<float>::infinity();
    return survey;
}

}  // namespace eyepoint
