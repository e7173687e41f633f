#include "reference/quadric/quadric_machine.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/parallel.h"
#include "reference/quadric/quadric_blocks.h"
#include "reference/quadric/scan_span.h"
#include "reference/quadric/sketch.h"
#include "reference/quadric/surface_shader.h"
#include "scene/drawing/detail_sheets.h"

namespace eyepoint::scan {
namespace {

struct Covering {
    double nearness = 0.0;  // as interpolated
    const SceneObject* object = nullptr;
    int surface = quadric_surface;
};

struct ScanPixel {
    Covering opaque;             // the one with the highest priority
    std::vector<Covering> soft;  // in no order
};

struct Outcome {
    vec3 colour;
    float depth_m;
    Label label;
    Covering labelled;  // what gave those two; no object for the ground, the sky and the cloud layer
};

class QuadricMachine final : public Machine {
public:
    explicit QuadricMachine(const DrawList& list)
        : list_{list},
          paint_{list},
          objects_(list.objects.quadrics.size()),
          on_line_(static_cast<std::size_t>(list.view.size_px.y)) {
        const float pixel_rad = glsl::Shading{list}.pixel_rad;
        for_each_index(objects_.size(), [&](std::size_t i) {
            const DrawnQuadric& drawn = list.objects.quadrics[i];
            const QuadricFrame frame = QuadricFrame::of(drawn, list);
            std::shared_ptr<const std::array<CumulusView, 2>> cumulus;
            if (drawn.cumulus)
                cumulus = std::make_shared<const std::array<CumulusView, 2>>(
                    std::array{CumulusView::of(drawn, list, pixel_rad, false),
                               CumulusView::of(drawn, list, pixel_rad, true)});
            for (EyeObject& piece : EyeObject::of(*drawn.quadric.shape, frame, list.view)) {
                const ImageCurves curves{piece};
                std::vector<ZBand> bands = z_bands(curves, visible_key_points(curves), list.view.size_px.y);
                objects_[i].push_back({&drawn, QuadricFacts::of(drawn, frame, list), std::move(piece),
                                       std::move(bands), cumulus});
            }
        });
        for (const std::vector<SceneObject>& pieces : objects_)
            for (const SceneObject& object : pieces)
                for (const ZBand& band : object.bands)
                    for (int y = ceil_to_int(band.top - 0.5); y + 0.5 < band.bottom; ++y)
                        on_line_[static_cast<std::size_t>(y)].emplace_back(&object, &band);
    }

    [[nodiscard]] Pictures draw() const override {
        Pictures pictures = Pictures::of_size(list_.view.size_px);
        for_each_index(on_line_.size(), [&](std::size_t line) {
            SurfaceShader shader{list_, paint_};
            std::vector<ScanPixel> pixels = scan(static_cast<int>(line));
            for (ivec2 at{0, line}; ScanPixel & pixel : pixels) {
                const Outcome outcome = shade(pixel, at, shader);
                pictures.colour(at.x, at.y) = to_rgba8({outcome.colour, 1.0f});
                pictures.depth_m(at.x, at.y) = outcome.depth_m;
                pictures.labels(at.x++, at.y) = outcome.label;
            }
        });
        return pictures;
    }

    [[nodiscard]] std::vector<std::string> left_out() const override {
        const ObjectList& objects = list_.objects;
        return with_sky_left_out(
            names_of(
                {{"the stars and the Earth", list_.body == Body::moon},
                 {"the stars", has_stars_above_air(list_)},
                 {"tracks", !list_.tracks.empty()},
                 {"lights", list_.lamp || !list_.lights.empty()},
                 {"the terrain's relief", !list_.world->terrain().with(nullptr).level()},
                 {"quadrics that are not convex",
                  std::ranges::any_of(objects_, &std::vector<SceneObject>::empty)},
                 {"cell-textured trees", !objects.trees.empty()},
                 {"faces", !objects.faces.empty()},
                 {"solids and rocks", !objects.solids.empty()},
                 {"the vehicle", !list_.vehicle.empty()},
                 {"cell_texture", list_.settings.on("cell_texture") &&
                                      (fine_detail_share(list_) > 0.0f || list_.world->plan().ground.map)}}),
            list_);
    }

    [[nodiscard]] std::vector<StageValue> trace(ivec2 at) const override {
        SurfaceShader shader{list_, paint_};
        ScanPixel pixel = scan(at.y)[static_cast<std::size_t>(at.x)];
        const Outcome outcome = shade(pixel, at, shader);
        std::vector<StageValue> stages{
            {"scan line",
             fmt::format("{} crosses {} objects", at.y, on_line_[static_cast<std::size_t>(at.y)].size())},
            {"priority", fmt::format("{} opaque and {} soft objects are ranked here",
                                     pixel.opaque.object != nullptr ? 1 : 0, pixel.soft.size())}};
        if (outcome.labelled.object != nullptr) describe(outcome.labelled, at.y + 0.5, stages);
        if (std::isfinite(outcome.depth_m)) {
            const vec2 value = shader.texture_value(outcome.labelled.object, at, outcome.depth_m);
            stages.push_back({"distance", fmt::format("{:.2f} m", outcome.depth_m)});
            stages.push_back({"texture function", fmt::format("{:.3f}, with {:.0f}% of its weight faded",
                                                              value.x, 100.0f * value.y)});
        }
        stages.push_back(pixel_stage(to_rgba8({outcome.colour, 1.0f})));
        return stages;
    }

    [[nodiscard]] Sketch sketch(ivec2 at) const override {
        SurfaceShader shader{list_, paint_};
        const SceneObject* object =
            shade(scan(at.y)[static_cast<std::size_t>(at.x)], at, shader).labelled.object;
        return object != nullptr ? sketch_of(object->in_eye, list_.view.size_px) : Sketch{};
    }

    [[nodiscard]] std::vector<Block> blocks(ivec2 at) const override {
        constexpr int reach_px = 40;
        SurfaceShader shader{list_, paint_};
        QuadricFindings found{at, sketch(at)};
        std::vector<ScanPixel> pixels = scan(at.y);
        for (ivec2 own{std::max(at.x - reach_px, 0), at.y};
             own.x < std::min(at.x + reach_px, list_.view.size_px.x); ++own.x) {
            const Outcome outcome = shade(pixels[static_cast<std::size_t>(own.x)], own, shader);
            if (own == at) found.colour = outcome.colour;
            if (std::isinf(outcome.depth_m)) continue;
            const vec2 value = shader.texture_value(outcome.labelled.object, own, outcome.depth_m);
            found.texture.emplace_back(static_cast<float>(own.x) + 0.5f, value.x);
            if (own == at) found.texture_here = value;
        }
        for (const auto& [object, band] : on_line_[static_cast<std::size_t>(at.y)]) {
            const ScanSpan span{object->in_eye, *band, at.y + 0.5};
            ivec2 ends{list_.view.size_px.x, -1};
            span.for_each_pixel(list_.view.size_px.x, [&](int x, int /*surface*/) {
                ends = {std::min(ends[0], x), x};
            });
            if (ends[1] >= 0)
                found.crossings.insert(found.crossings.end(),
                                       {vec2{ends[0], 1.0 / span.nearness_at(ends[0])},
                                        vec2{ends[1] + 1, 1.0 / span.nearness_at(ends[1])}});
        }
        return quadric_blocks(found);
    }

    [[nodiscard]] Image<float> drawing_order() const override { return raster_order(list_.view.size_px, 1); }

private:
    [[nodiscard]] std::vector<ScanPixel> scan(int y) const {
        std::vector<ScanPixel> pixels(static_cast<std::size_t>(list_.view.size_px.x));
        for (const auto& entry : on_line_[static_cast<std::size_t>(y)]) {
            const SceneObject* object = entry.first;
            const ScanSpan span{object->in_eye, *entry.second, y + 0.5};
            const bool soft = object->drawn->soft;
            if (!soft && object->drawn->opacity < 0.5f) continue;
            span.for_each_pixel(list_.view.size_px.x, [&](int x, int surface) {
                ScanPixel& pixel = pixels[static_cast<std::size_t>(x)];
                const Covering covering{span.nearness_at(x), object, surface};
                if (soft)
                    pixel.soft.push_back(covering);
                else if (covering.nearness > pixel.opaque.nearness && above_ground(covering, {x, y}))
                    pixel.opaque = covering;
            });
        }
        return pixels;
    }

    // The ground plane is no object, and cuts off what is sunk in it.
    [[nodiscard]] bool above_ground(const Covering& covering, ivec2 at) const {
        const vec3 position_m = vec3{axes_ * dvec3{dvec2{at} + 0.5, 1.0}} *
                                SurfaceShader::depth_of(*covering.object, covering.surface, at);
        return position_m.z + list_.curvature.drop_m(glm::length(vec2{position_m})) >= ground_m_;
    }

    [[nodiscard]] static Outcome shade_opaque(const Covering& covering, ivec2 at, SurfaceShader& shader) {
        const float ground_m = shader.depth_of_ground(at);
        const SceneObject* object = covering.object;
        const float depth_m =
            object != nullptr ? SurfaceShader::depth_of(*object, covering.surface, at) : ground_m;
        if (std::isinf(depth_m)) return {shader.sky(at), depth_m, Label::sky};
        if (object == nullptr || depth_m > ground_m)
            return {shader.ground(nullptr, 0, at, ground_m), ground_m, Label::terrain};
        if (object->drawn->quadric.ground)
            return {shader.ground(object, covering.surface, at, depth_m), depth_m, Label::terrain, covering};
        return {shader.solid(*object, covering.surface, at, depth_m), depth_m, object->drawn->label,
                covering};
    }

    // From front to back, until nothing more shows through.
    [[nodiscard]] static Outcome shade(ScanPixel& pixel, ivec2 at, SurfaceShader& shader) {
        Outcome outcome = shade_opaque(pixel.opaque, at, shader);
        const float opaque_m = outcome.depth_m;
        const float layer_m = shader.depth_of_cloud_layer(at);
        if (layer_m < opaque_m) pixel.soft.push_back({1.0 / layer_m});
        std::ranges::stable_sort(pixel.soft, std::greater{}, &Covering::nearness);
        vec3 sum{0.0f};
        float clear = 1.0f;
        for (const Covering& covering : pixel.soft) {
            const SceneObject* object = covering.object;
            const float depth_m =
                object != nullptr ? SurfaceShader::depth_of(*object, covering.surface, at) : layer_m;
            if (depth_m >= opaque_m || clear < 1.0f / 512.0f) continue;
            const vec4 seen = object != nullptr ? shader.soft(*object, at, depth_m, opaque_m)
                                                : shader.cloud_layer(at, depth_m);
            sum += clear * seen.a * glm::min(vec3{seen}, 1.0f);
            clear *= 1.0f - seen.a;
            const bool hull = object != nullptr && object->cumulus;
            const float met_m = hull ? shader.depth_in_cumulus(*object, at) : depth_m;
            if ((hull || seen.a >= 0.5f) && met_m < outcome.depth_m)
                outcome = {outcome.colour, met_m, object != nullptr ? object->drawn->label : Label::cloud,
                           covering};
        }
        outcome.colour = sum + clear * glm::min(outcome.colour, 1.0f);
        return outcome;
    }

    static void describe(const Covering& covering, double z, std::vector<StageValue>& stages) {
        const SceneObject& object = *covering.object;
        std::array<int, 4> kinds{};
        for (const KeyPoint& point : visible_key_points(ImageCurves{object.in_eye}))
            ++kinds.at(static_cast<std::size_t>(point.kind));
        const ZBand& band = *band_at(object.bands, z);
        const auto name_of = [](int surface) {
            return surface == quadric_surface ? "quadric" : fmt::format("plane {}", surface + 1);
        };
        std::vector<std::string> intercepts;
        for (std::size_t i = 0; i < band.boundaries.size(); ++i) {
            constexpr std::array names{"limb", "curve", "line"};
            intercepts.push_back(fmt::format("{} {:.1f}",
                                             names.at(static_cast<std::size_t>(band.boundaries[i].kind)),
                                             band.boundaries[i].x_at(z)));
            if (i < band.surfaces.size()) intercepts.push_back(name_of(band.surfaces[i]));
        }
        stages.insert(
            stages.end(),
            {{"object", fmt::format("a quadric and {} planes", object.in_eye.planes.size())},
             {"key points", fmt::format("{} extrema, {} contact, {} intersection, {} triplet", kinds[0],
                                        kinds[1], kinds[2], kinds[3])},
             {"z-band", fmt::format("{} of {}, from {:.1f} to {:.1f}", &band - object.bands.data() + 1,
                                    object.bands.size(), band.top, band.bottom)},
             {"intercepts", fmt::format("{}", fmt::join(intercepts, ", "))},
             {"surface", name_of(covering.surface)},
             {"interpolated", fmt::format("{:.2f} m", 1.0 / covering.nearness)}});
    }

    const DrawList& list_;
    GroundPaint paint_;
    glm::dmat3 axes_ = pixel_axes(list_.view);
    double ground_m_ = list_.ground_plane_m();
    std::vector<std::vector<SceneObject>> objects_;  // the convex pieces of each quadric
    std::vector<std::vector<std::pair<const SceneObject*, const ZBand*>>> on_line_;
};

}  // namespace

std::unique_ptr<Machine> load_machine(const DrawList& list) { return std::make_unique<QuadricMachine>(list); }

}  // namespace eyepoint::scan
