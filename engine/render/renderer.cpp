#include "render/renderer.h"

#include <fmt/format.h>

#include <set>

#include "render/back_end.h"
#include "render/gl/uniform_blocks.h"
#include "render/software/overlay.h"
#include "scene/frame/channels.h"
#include "scene/frame/vehicle_blocks.h"

namespace eyepoint {
namespace {

constexpr int largest_supersampled_px = 8192;

void copy(const Framebuffer& from, ivec2 from_px, GLuint to, ivec2 to_px, int left_px = 0) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from.id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to);
    glBlitFramebuffer(0, 0, from_px.x, from_px.y, left_px, 0, left_px + to_px.x, to_px.y, GL_COLOR_BUFFER_BIT,
                      from_px == to_px ? GL_NEAREST : GL_LINEAR);
    glBindFramebuffer(GL_FRAMEBUFFER, to);
}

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
    explicit Stages(const Capabilities& capabilities)
        : back_end{capabilities.software ? make_scan_line_back_end() : make_glsl_back_end()},
          shaders_{capabilities} {}

    RenderReport draw(const DrawList& list, ivec2 size_px, bool survey, bool time_passes) {
        shaders_.fog = !survey && std::isfinite(list.fog.visibility_m);
        Pass pass{list, shaders_, survey, size_px, begin(list, size_px), shaders_.capabilities().software};
        RenderReport report = back_end->draw(pass, *targets, time_passes);
        shaders_.rest();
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

    const std::unique_ptr<BackEnd> back_end;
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
        if (shaders_.capabilities().clip_control) glClipControl(GL_LOWER_LEFT, GL_ZERO_TO_ONE);
        glClearDepth(0.0);
        glDepthFunc(GL_GREATER);
        glEnable(GL_DEPTH_TEST);
        glEnable(GL_CULL_FACE);
        const FrameBlock block = FrameBlock::of(list, size_px);
        load_block(BlockBinding::frame, frame_block_, block);
        if (!list.other_lamps.empty() || !list.other_downwashes.empty())
            load_block(BlockBinding::traffic, traffic_block_, TrafficBlock::of(list));
        return block;
    }

    std::map<std::pair<int, int>, Targets> kept_;
    Shaders shaders_;
    std::set<std::string> reported_;
    Buffer frame_block_;
    Buffer traffic_block_;
};

Renderer::Renderer() : Renderer{Capabilities::of_driver()} {}

Renderer::Renderer(const Capabilities& capabilities) {
    capabilities.require_of_driver();
    stages_ = std::make_unique<Stages>(capabilities);
}

Renderer::~Renderer() = default;

std::string_view Renderer::back_end() const { return stages_->back_end->name(); }

RenderReport Renderer::draw(const DrawList& list, const RenderOptions& options) {
    const ivec2 view_px = list.view.size_px;
    const bool high = list.options().high_quality;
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
