#include "vehicles/cockpit/dial_faces.h"

#include <fmt/format.h>

#include "core/place.h"
#include "texture/lettering.h"

namespace eyepoint {
namespace {

constexpr vec3 panel_grey{0.045f, 0.05f, 0.056f};
constexpr vec3 dial_black{0.004f};
constexpr vec3 dial_white{1.0f};
constexpr vec3 dial_orange{1.0f, 0.36f, 0.02f};
constexpr vec3 dial_green{0.03f, 0.55f, 0.08f};
constexpr vec3 dial_red{0.95f, 0.02f, 0.015f};
constexpr vec3 dial_legend{0.5f, 0.62f, 0.7f};

Canvas blank_tile(vec3 colour) {
    Canvas canvas{ivec2{dial_cells}, vec2{-1.0f}, vec2{2.0f}};
    std::ranges::fill(canvas.picture.values(), vec4{colour, 1.0f});
    return canvas;
}

vec2 on_rim(double angle_deg, float radius) { return radius * vec2{toward(angle_deg)}; }

// The bezel is lighter at the top, as if it stood out from the panel.
Canvas empty_case() {
    Canvas canvas = blank_tile(panel_grey);
    canvas.paint(vec2{-1.0f}, vec2{1.0f}, [&](vec2 at) {
        const float radius = glm::length(at);
        const vec3 colour = glm::mix(dial_black, vec3{0.1f + 0.07f * at.y}, ease(0.93f, 0.945f, radius));
        return vec4{colour, 1.0f} * canvas.band_coverage(0.985f, radius);
    });
    for (const double corner_deg : {45.0, 135.0, 225.0, 315.0})
        paint_stroke(canvas, on_rim(corner_deg, 1.19f), on_rim(corner_deg, 1.19f), 0.1f, vec3{0.015f});
    return canvas;
}

void paint_tick(Canvas& canvas, double angle_deg, bool major, float rim = 0.9f) {
    paint_stroke(canvas, on_rim(angle_deg, rim - (major ? 0.11f : 0.06f)), on_rim(angle_deg, rim),
                 major ? 0.04f : 0.022f, dial_white);
}

}  // namespace

double DialScale::angle_deg(double value) const {
    const double share = (value - least) / (most - least);
    return glm::mix(from_deg, to_deg, is_endless() ? share : std::clamp(share, -0.01, 1.02));
}

DialTile paint_dial(const Dial& dial) {
    Canvas canvas = empty_case();
    const DialScale& scale = dial.scale;
    for (const DialBand& band : dial.bands) {
        const auto point = [&](int step) {
            return on_rim(scale.angle_deg(glm::mix(band.from, band.to, step / 24.0)), 0.87f);
        };
        for (int step = 0; step < 24; ++step)
            paint_stroke(canvas, point(step), point(step + 1), 0.085f, band.safe ? dial_green : dial_red);
    }
    const auto ticks = std::lround((scale.most - scale.least) / scale.ticked_every);
    for (int tick = 0; tick <= ticks - (scale.is_endless() ? 1 : 0); ++tick) {
        const double value = scale.least + tick * scale.ticked_every;
        const bool numbered = std::abs(std::remainder(value, scale.numbered_every)) < 1e-6;
        paint_tick(canvas, scale.angle_deg(value), numbered);
        if (!numbered) continue;
        const std::string number = fmt::format("{:g}", std::abs(value) / scale.number_unit);
        // A wide number must stand farther in at the sides than at the top.
        const vec2 inset{0.03f + 0.075f * static_cast<float>(number.size()), 0.14f};
        paint_words(canvas, number, on_rim(scale.angle_deg(value), 1.0f) * (0.77f - inset), 0.2f, dial_white);
    }
    const bool open_below = scale.from_deg == DialScale{}.from_deg;
    paint_words(canvas, dial.title, {0.0f, open_below ? -0.76f : 0.26f}, 0.145f, dial_legend);
    paint_words(canvas, dial.unit, {0.0f, -0.26f}, 0.14f, dial_legend);
    return canvas.picture;
}

DialTile paint_case(std::span<const double> marks_deg) {
    Canvas canvas = empty_case();
    for (const double mark_deg : marks_deg)
        for (const double side : {-1.0, 1.0}) paint_tick(canvas, side * mark_deg, true, 0.95f);
    return canvas.picture;
}

DialTile paint_compass_card() {
    Canvas canvas = blank_tile(dial_black);
    for (int tens = 0; tens < 36; ++tens) {
        paint_tick(canvas, 10.0 * tens, tens % 3 == 0, 0.97f);
        if (tens % 9 == 0)
            paint_words(canvas, std::string_view{"NESW"}.substr(tens / 9, 1), on_rim(10.0 * tens, 0.65f),
                        0.27f, dial_orange);
        else if (tens % 3 == 0)
            paint_words(canvas, std::to_string(tens), on_rim(10.0 * tens, 0.66f), 0.18f, dial_white);
    }
    return canvas.picture;
}

DialTile paint_horizon() {
    Canvas canvas = blank_tile({0.05f, 0.3f, 0.75f});
    canvas.paint(vec2{-1.0f}, {1.0f, 0.0f}, [](vec2 at) {
        return vec4{0.26f, 0.1f, 0.025f, 1.0f} * (at.y < 0.0f ? 1.0f : 0.0f);
    });
    paint_stroke(canvas, {-1.0f, 0.0f}, {1.0f, 0.0f}, 0.016f, dial_white);
    for (int pitch_deg = -50; pitch_deg <= 50; pitch_deg += 5) {
        const auto height = static_cast<float>(pitch_deg / horizon_reach_deg);
        const float half = pitch_deg % 10 == 0 ? 0.1f : 0.04f;
        paint_stroke(canvas, {-half, height}, {half, height}, 0.01f, dial_white);
        if (pitch_deg % 10 != 0 || pitch_deg == 0) continue;
        for (const float side : {-0.19f, 0.19f})
            paint_words(canvas, std::to_string(std::abs(pitch_deg)), {side, height}, 0.075f, dial_white);
    }
    return canvas.picture;
}

DialTile paint_annunciators(std::span<const Annunciator> lamps, bool lit) {
    Canvas canvas = blank_tile(panel_grey);
    const float pitch = 2.0f / static_cast<float>(lamps.size());
    for (float middle = 1.0f - 0.5f * pitch; const Annunciator& lamp : lamps) {
        const vec3 colour = std::array{dial_red, vec3{1.0f, 0.55f, 0.02f}, dial_green}.at(
            static_cast<std::size_t>(lamp.level));
        const vec2 half{0.9f, 0.42f * pitch};
        canvas.paint(vec2{0.0f, middle} - half, vec2{0.0f, middle} + half, [&](vec2) {
            return vec4{lit ? colour : dial_black, 1.0f};
        });
        paint_words(canvas, lamp.caption, {0.0f, middle}, std::min(0.52f * pitch, 0.22f),
                    !lit                                        ? 0.1f + 0.08f * colour
                    : lamp.level == Annunciator::Level::warning ? dial_white
                                                                : dial_black);
        middle -= pitch;
    }
    return canvas.picture;
}

DialTile paint_swatches() {
    constexpr std::array colours{dial_white, dial_orange, dial_black, panel_grey};
    return DialTile::from(ivec2{dial_cells}, [&](int x, int y) {
        return vec4{colours.at(2 * x / dial_cells + 2 * (2 * y / dial_cells)), 1.0f};
    });
}

}  // namespace eyepoint
