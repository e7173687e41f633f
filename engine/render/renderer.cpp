#include "render/renderer.h"

#include <fmt/format.h>

#include <set>

#include "core/stopwatch.h"
#include "render/back_end.h"
#include "render/diagnostics/diagnostic_pass.h"
#include "render/gl/overlay.h"
#include "render/gl/uniform_blocks.h"
#include "render/passes/tone_pass.h"
#include "scene/frame/channels.h"
#include "scene/frame/vehicle_blocks.h"
#include "scene/sky/atmosphere.h"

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

// Of samples along each side of a pixel.
int samples_for(const DrawList& list) {
    const ivec2 view_px = list.view.size_px;
    return list.options().high_quality && 2 * std::max(view_px.x, view_px.y) <= largest_supersampled_px ? 2
                                                                                                        : 1;
}

// Where terrain and opaque solids are all that a survey would draw, the picture's own depth is the survey's.
bool picture_serves_as_survey(const DrawList& list) {
    const ObjectList& objects = list.objects;
    return samples_for(list) == 1 && list.options().diagnostic_view == DiagnosticView::off &&
           objects.trees.empty() && objects.quadrics.empty() && objects.faces.empty() && !list.cloud_layer &&
           std::ranges::all_of(list.plants.kinds, [](const auto& plants) { return plants.empty(); }) &&
           std::ranges::all_of(objects.solids,
                               [](const DrawnSolid& solid) { return solid.model().opacity >= 1.0f; });
}

// `objects` are those that the marks among the labels stand for.
Survey decoded(Image<float> depths, const Image<Rgba8>& codes, std::span<const ObjectId> objects) {
    Survey survey{std::move(depths), Image<Label>{codes.size()}, Image<ObjectId>{codes.size()}};
    for (std::size_t i = 0; const Rgba8& bytes : codes.values()) {
        float& depth = survey.depth_m.values()[i];
        const std::uint32_t code = bytes.r + 256U * (bytes.g + 256U * bytes.b);
        // Beside a picture, only the solids have left labels.
        const Label label =
            bytes.a == 0 && depth > 0.0f ? Label::terrain : static_cast<Label>(code % survey_labels);
        const std::size_t mark = code / survey_labels;
        depth = depth > 0.0f ? near_plane_m / depth : std::numeric_limits<float>::infinity();
        survey.labels.values()[i] = label;
        survey.instances.values()[i++] = mark == 0 && label == Label::cloud ? cloud_layer_object_id
                                         : mark < objects.size()            ? objects[mark]
                                                                            : ObjectId::none;
    }
    return survey;
}

}  // namespace

class Renderer::Stages {
public:
    explicit Stages(const Capabilities& capabilities)
        : back_end{capabilities.software ? make_scan_line_back_end() : make_glsl_back_end()},
          shaders_{capabilities} {}

    RenderReport draw_picture(const DrawList& list, ivec2 size_px, int samples, bool time_passes,
                              bool labels_too = false) {
        Pass pass = begin(*back_end, list, size_px * samples, false);
        pass.labels_too = labels_too;
        RenderReport report = back_end->draw(pass, canvas_->targets, time_passes);
        surveyed_ = std::move(pass.surveyed);
        const Stopwatch stopwatch;
        const GlTexture& drawn = canvas_->targets.colour;
        picture = back_end->linear() ? &canvas_->tone.draw(pass, drawn, size_px) : &drawn;
        if (time_passes && back_end->linear()) {
            glFinish();
            report.passes.push_back({"tone", stopwatch.elapsed_ms()});
        }
        shaders_.rest();
        return report;
    }

    // Of the last picture, which must have been drawn with its labels.
    Survey read_survey_beside() {
        Targets& targets = canvas_->targets;
        targets.bind_scene();
        Image<float> depths = read_upright<float>(view_px, GL_DEPTH_COMPONENT, GL_FLOAT);
        glBindFramebuffer(GL_FRAMEBUFFER, targets.labelled().alone.id());
        return decoded(std::move(depths), read_upright<Rgba8>(view_px, GL_RGBA, GL_UNSIGNED_BYTE), surveyed_);
    }

    // Over the last picture. A survey gives it the true outlines of trees, which the picture's depth lacks.
    void draw_diagnostic_view(const DrawList& list, ivec2 size_px) {
        if (!diagnostic_ || diagnostic_->size_px() != size_px) diagnostic_.emplace(size_px);
        diagnostic_->begin(shaders_, *picture);
        draw_bare(*back_end, list, size_px, true);
        picture = &diagnostic_->draw(list, shaders_, canvas_->targets.depth);
    }

    // These two leave what they have drawn bound. The first gives the objects that its marks stand for.
    std::vector<ObjectId> draw_survey(const DrawList& list, bool repeats_last) {
        return draw_bare(*back_end, list, list.view.size_px, true,
                         repeats_last && canvas_->targets.depth.size() == list.view.size_px);
    }
    void draw_light(const DrawList& list, ivec2 size_px) {
        if (!back_end->linear() && !for_light_) for_light_ = make_glsl_back_end();
        draw_bare(for_light_ ? *for_light_ : *back_end, list, size_px, false);
    }

    // Contexts share textures and programs, but not framebuffers or vertex arrays.
    void present(int left_px) {
        const GlTexture& colour = *picture;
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
    const GlTexture* picture = nullptr;  // the last one drawn, as the display shows it
    ivec2 view_px{0};

private:
    struct Canvas {
        Canvas(ivec2 size_px, Texels texels) : targets{size_px, texels} {}

        Targets targets;
        TonePass tone;
    };

    std::vector<ObjectId> draw_bare(const BackEnd& by, const DrawList& list, ivec2 size_px, bool survey,
                                    bool repeats_last = false) {
        Pass pass = begin(by, list, size_px, survey);
        pass.repeats_last = repeats_last;
        pass.options.antialiasing = false;  // it judges edges as the display shows them
        by.draw(pass, canvas_->targets, false);
        canvas_->targets.bind_scene();
        picture = &canvas_->targets.colour;
        shaders_.rest();
        return std::move(pass.surveyed);
    }

    void load_sky(const Daylight& light) {
        if (const std::shared_ptr<const SkyTable> table = light.shown_table())
            sky_table_.write_light(table->texels);
        else
            sky_table_.write_light(Image<vec4>{sky_table_.size(), {light.horizon, 0.0f}});
        sky_table_.bind(Unit::sky_table, {.smooth = true});
    }

    Pass begin(const BackEnd& by, const DrawList& list, ivec2 size_px, bool survey) {
        shaders_.fog = !survey && std::isfinite(list.fog.visibility_m);
        shaders_.linear = by.linear();
        // Channels and small cameras may differ in size, and each keeps its own targets.
        const bool is_one_of_several =
            list.view.channel || (size_px == list.view.size_px && size_px.x * size_px.y <= 1024 * 512);
        const std::tuple key{size_px.x, size_px.y, by.linear()};
        if (!kept_.contains(key) && (!is_one_of_several || kept_.size() >= most_channels)) kept_.clear();
        canvas_ =
            &kept_.try_emplace(key, size_px, by.linear() ? Texels::light : Texels::as_windows).first->second;
        load_sky(list.light);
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
        return {list, shaders_, survey, size_px, block, shaders_.capabilities().software};
    }

    std::unique_ptr<BackEnd> for_light_;  // where the usual one's picture cannot hold light
    std::optional<DiagnosticPass> diagnostic_;
    std::vector<ObjectId> surveyed_;
    std::map<std::tuple<int, int, bool>, Canvas> kept_;
    Canvas* canvas_ = nullptr;  // the last drawn to
    GlTexture sky_table_{
        {.size = ivec2{glsl::Air{}.sky_table_texels} * ivec2{1, 2}, .texels = Texels::light}};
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
    const int samples = samples_for(list);
    if (list.options().high_quality && samples == 1)
        stages_->note_fallback(
            fmt::format("quality = high takes one sample a pixel, not four, past {} pixels a side",
                        largest_supersampled_px / 2));
    const ivec2 size_px = glm::max(ivec2{dvec2{list.view.size_px} * options.scale}, 1);
    RenderReport report = stages_->draw_picture(list, size_px, samples, options.time_passes);
    if (list.options().diagnostic_view != DiagnosticView::off) stages_->draw_diagnostic_view(list, size_px);
    return report;
}

std::vector<std::string> Renderer::take_fallbacks() { return stages_->take_fallbacks(); }

void Renderer::finish() const { glFinish(); }

Image<Rgba8> Renderer::read_colour() const {
    const ivec2 size_px = stages_->view_px;
    Framebuffer source = make_framebuffer(stages_->picture, nullptr);
    std::optional<GlTexture> stretched;
    if (stages_->picture->size() != size_px) {
        Framebuffer resolved =
            make_framebuffer(&stretched.emplace(TextureDescription{.size = size_px}), nullptr);
        copy(source, stages_->picture->size(), resolved.id(), size_px);
        source = std::move(resolved);
    }
    Image<Rgba8> image = read_upright<Rgba8>(size_px, GL_RGBA, GL_UNSIGNED_BYTE);
    for (Rgba8& pixel : image.values()) pixel.a = 255;
    return image;
}

void Renderer::present(int left_px) const { stages_->present(left_px); }

void Renderer::bind_window() { glBindFramebuffer(GL_FRAMEBUFFER, 0); }

Image<vec3> Renderer::linear(const DrawList& list) {
    const int samples = samples_for(list);
    const ivec2 size_px = list.view.size_px * samples;
    stages_->draw_light(list, size_px);
    Image<vec3> light = read_upright<vec3>(size_px, GL_RGB, GL_FLOAT);
    for (vec3& pixel : light.values()) pixel /= list.light.white;
    return samples == 2 ? halved(light) : light;
}

Survey Renderer::survey(const DrawList& list) { return take_survey(list, false); }

std::pair<Image<Rgba8>, Survey> Renderer::draw_and_survey(const DrawList& list) {
    if (picture_serves_as_survey(list)) {
        stages_->draw_picture(list, list.view.size_px, 1, false, true);
        return {read_colour(), stages_->read_survey_beside()};
    }
    draw(list);
    Image<Rgba8> colour = read_colour();
    return {std::move(colour), take_survey(list, true)};
}

Survey Renderer::take_survey(const DrawList& list, bool repeats_last) {
    const ivec2 size_px = list.view.size_px;
    const std::vector<ObjectId> objects = stages_->draw_survey(list, repeats_last);
    return decoded(read_upright<float>(size_px, GL_DEPTH_COMPONENT, GL_FLOAT),
                   read_upright<Rgba8>(size_px, GL_RGBA, GL_UNSIGNED_BYTE), objects);
}

}  // namespace eyepoint
