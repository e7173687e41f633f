#include "render/renderer.h"

#include "core/stopwatch.h"
#include "render/frame_block.h"
#include "render/ground_pass.h"
#include "render/quadric_pass.h"
#include "render/solid_pass.h"
#include "render/terrain_pass.h"
#include "render/tree_pass.h"

namespace eyepoint {
namespace {

constexpr int largest_supersampled_px = 8192;

struct Targets {
    explicit Targets(ivec2 size_px)
        : colour{{.size = size_px}},
          depth{{.size = size_px, .depth = true}},
          bare{{.size = size_px, .depth = true}} {}

    GlTexture colour;
    GlTexture depth;
    GlTexture bare;  // as a depth: 1 where only the ground is left to paint
    Framebuffer scene = make_framebuffer(&colour, &depth);
    Framebuffer marks = make_framebuffer(nullptr, &bare);
    Framebuffer ground = make_framebuffer(&colour, &bare);
};

void copy(const Framebuffer& from, ivec2 from_px, GLuint to, ivec2 to_px) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from.id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, from_px.x, from_px.y, 0, 0, to_px.x, to_px.y, GL_COLOR_BUFFER_BIT,
                      from_px == to_px ? GL_NEAREST : GL_LINEAR);
    glBindFramebuffer(GL_FRAMEBUFFER, to);
}

template <class T>
Image<T> read_pixels(ivec2 size_px, GLenum format, GLenum type) {
    Image<T> image{size_px};
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, size_px.x, size_px.y, format, type, image.row(0));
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
            report.passes.push_back({name, stopwatch.lap_ms()});
        };
        Pass pass{list, shaders_, survey};
        begin(list, size_px);
        ground_.prepare(pass);
        solids_.forget_unused_meshes();
        done("upload");

        solids_.draw_vehicle_shadow(pass);
        done("vehicle_shadow");
        glBindFramebuffer(GL_FRAMEBUFFER, targets->scene.id());
        glViewport(0, 0, size_px.x, size_px.y);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glDrawBuffer(GL_NONE);
        terrain_.draw(pass);
        glDrawBuffer(GL_COLOR_ATTACHMENT0);

        done("terrain");
        trees_.prepare(pass);
        done("tree_faces");

        solids_.draw_opaque(pass);
        quadrics_.draw_solids(pass);
        done("solids");
        trees_.draw_cores(pass);
        done("tree_cores");
        draw_sky(pass);
        done("sky");
        draw_ground(pass);
        done("ground");
        quadrics_.draw_clouds(pass, QuadricPass::Layer::above_eye);
        done("clouds");
        if (!survey) trees_.draw_translucent(pass);
        quadrics_.draw_clouds(pass, QuadricPass::Layer::below_eye);
        if (!survey) solids_.draw_translucent(pass);
        done("translucent");
        report.triangles = pass.triangles;
        return report;
    }

    std::optional<Targets> targets;
    ivec2 view_px{0};

private:
    void begin(const DrawList& list, ivec2 size_px) {
        if (!targets || targets->colour.size() != size_px) targets.emplace(size_px);
        view_px = list.view.size_px;
        const bool clip_control = GLAD_GL_ARB_clip_control != 0;
        if (clip_control) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
        glClearDepth(0.0);
        glDepthFunc(GL_GREATER);
        glEnable(GL_DEPTH_TEST);
        glEnable(GL_CULL_FACE);
        const FrameBlock block = FrameBlock::of(list, size_px, clip_control);
        fill_buffer(GL_UNIFORM_BUFFER, frame_block_, std::span{&block, 1});
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, frame_block_.id());
    }

    // The ground is the dearest thing to shade, so it comes after all that is opaque and fills what is left.
    void draw_ground(Pass& pass) {
        glBindFramebuffer(GL_FRAMEBUFFER, targets->marks.id());
        targets->colour.bind(Unit::painted);
        shaders_.use("screen.vert", "bare_ground.frag", {});
        draw_screen(no_attributes_, GL_ALWAYS, GL_TRUE);
        glBindFramebuffer(GL_FRAMEBUFFER, targets->ground.id());
        ground_.draw(pass, targets->depth);
        glBindFramebuffer(GL_FRAMEBUFFER, targets->scene.id());
    }

    void draw_sky(const Pass& pass) {
        shaders_.use("screen.vert", "sky.frag", {pass.survey_define()});
        draw_screen(no_attributes_, GL_EQUAL);
    }

    Shaders shaders_;
    Buffer frame_block_;
    VertexArray no_attributes_;
    TerrainPass terrain_;
    GroundPass ground_;
    SolidPass solids_;
    TreePass trees_;
    QuadricPass quadrics_;
};

Renderer::Renderer() : stages_{std::make_unique<Stages>()} {}

Renderer::~Renderer() = default;

RenderReport Renderer::draw(const DrawList& list, const RenderOptions& options) {
    const ivec2 view_px = list.view.size_px;
    const bool supersample = list.settings.quality() == Quality::high &&
                             2 * std::max(view_px.x, view_px.y) <= largest_supersampled_px;
    const ivec2 size_px = glm::max(ivec2{dvec2{view_px} * options.scale * (supersample ? 2.0 : 1.0)}, 1);
    return stages_->draw(list, size_px, false, options.time_passes);
}

void Renderer::finish() const { glFinish(); }

Image<Rgba8> Renderer::read_colour() const {
    const ivec2 size_px = stages_->view_px;
    const GlTexture colour{{.size = size_px}};
    const Framebuffer resolved = make_framebuffer(&colour, nullptr);
    copy(stages_->targets->scene, stages_->targets->colour.size(), resolved.id(), size_px);
    Image<Rgba8> image = read_pixels<Rgba8>(size_px, GL_RGBA, GL_UNSIGNED_BYTE);
    for (Rgba8& pixel : image.values()) pixel.a = 255;
    return image;
}

void Renderer::present(ivec2 window_px) const {
    copy(stages_->targets->scene, stages_->targets->colour.size(), 0, window_px);
}

Survey Renderer::survey(const DrawList& list) {
    const ivec2 size_px = list.view.size_px;
    stages_->draw(list, size_px, true, false);
    Survey survey{read_pixels<float>(size_px, GL_DEPTH_COMPONENT, GL_FLOAT),
                  read_pixels<Label>(size_px, GL_RED, GL_UNSIGNED_BYTE)};
    for (float& depth : survey.depth_m.values())
        depth = depth > 0.0f ? near_plane_m / depth : std::numeric_limits<float>::infinity();
    return survey;
}

}  // namespace eyepoint
