#include "app/window/widgets/plot.h"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "app/window/widgets/theme.h"

namespace eyepoint {
namespace {

// 1, 2 or 5 times a power of ten, with no more than so many in the span.
float round_step(float span, float most) {
    const float decade = std::pow(10.0f, std::floor(std::log10(span / most)));
    for (const float times : {1.0f, 2.0f, 5.0f})
        if (span / (times * decade) <= most) return times * decade;
    return 10.0f * decade;
}

class PlotArea {
public:
    PlotArea(vec2 least, vec2 most, vec2 size_pt) : least_{least}, most_{most} {
        constexpr vec2 labels_pt{38.0f, 17.0f};
        const vec2 corner{ImGui::GetCursorScreenPos().x, ImGui::GetCursorScreenPos().y};
        ImGui::Dummy({size_pt.x, size_pt.y});
        origin_pt_ = corner + vec2{labels_pt.x, size_pt.y - labels_pt.y};
        extent_pt_ = (size_pt - labels_pt - vec2{2.0f}) * vec2{1.0f, -1.0f};
    }

    [[nodiscard]] ImVec2 at(vec2 point) const {
        const vec2 at_pt =
            origin_pt_ + extent_pt_ * glm::clamp((point - least_) / (most_ - least_), 0.0f, 1.0f);
        return {at_pt.x, at_pt.y};
    }
    void fill_band(float one, float other, ImU32 colour) const {
        drawing.AddRectFilled(at({least_.x, std::max(one, other)}), at({most_.x, std::min(one, other)}),
                              colour);
    }
    // `anchor` is the part of the text that is put there, from 0 to 1 across and down.
    void label(vec2 point, vec2 offset_pt, vec2 anchor, const std::string& text) const {
        const ImVec2 size = ImGui::CalcTextSize(text.c_str());
        drawing.AddText({std::round(at(point).x + offset_pt.x - anchor.x * size.x),
                         std::round(at(point).y + offset_pt.y - anchor.y * size.y)},
                        ink::faint, text.c_str());
    }
    void draw_axes(bool with_signs) const {
        const vec2 step{round_step(most_.x - least_.x, extent_pt_.x / 56.0f),
                        round_step(most_.y - least_.y, -extent_pt_.y / 17.0f)};
        const ivec2 first{glm::ceil(least_ / step)};
        const ivec2 last{glm::floor(most_ / step)};
        for (int tick = first.y; tick <= last.y; ++tick) {
            const float value = step.y * static_cast<float>(tick);
            drawing.AddLine(at({least_.x, value}), at({most_.x, value}),
                            IM_COL32(255, 255, 255, tick == 0 ? 110 : 25));
            label({least_.x, value}, {-4.0f, 0.0f}, {1.0f, 0.5f},
                  fmt::format("{}{:.4g}", with_signs && tick > 0 ? "+" : "", value));
        }
        for (int tick = first.x; tick <= last.x; ++tick) {
            const float time_s = step.x * static_cast<float>(tick);
            drawing.AddLine(at({time_s, least_.y}), at({time_s, most_.y}), IM_COL32(255, 255, 255, 25));
            label({time_s, least_.y}, {0.0f, 2.0f},
                  {time_s > glm::mix(least_.x, most_.x, 0.94f) ? 1.0f : 0.5f, 0.0f},
                  fmt::format("{:.4g} s", time_s));
        }
    }

    ImDrawList& drawing = *ImGui::GetWindowDrawList();

private:
    vec2 least_;
    vec2 most_;
    vec2 origin_pt_{0.0f};
    vec2 extent_pt_{0.0f};
};

}  // namespace

void draw_plot(std::span<const vec2> points, const PlotLimits& limits, vec2 size_pt) {
    vec2 least{points.front().x, 0.0f};
    vec2 most{std::max(points.back().x, least.x + 1.0f), std::max(limits.desired, limits.adequate)};
    const bool more_is_better = limits.adequate < limits.desired;
    for (const vec2 point : points) {
        least.y = std::min(least.y, point.y);
        // Far above a least value, the line says nothing.
        most.y =
            std::max(most.y, more_is_better ? std::min(point.y, 4.0f * limits.desired) : std::abs(point.y));
    }
    most.y *= 1.2f;
    if (limits.two_sided) least.y = -most.y;

    const PlotArea area{least, most, size_pt};
    area.fill_band(least.y, most.y, IM_COL32(64, 26, 26, 255));
    for (const auto& [limit, colour] :
         {std::pair{limits.adequate, IM_COL32(70, 56, 24, 255)}, {limits.desired, IM_COL32(24, 58, 36, 255)}})
        area.fill_band(limit, more_is_better ? most.y : limits.two_sided ? -limit : least.y, colour);
    area.draw_axes(limits.two_sided);
    area.label(most, {-3.0f, 0.0f}, {1.0f, 0.0f}, std::string{limits.above});
    area.label({most.x, least.y}, {-3.0f, 0.0f}, {1.0f, 1.0f}, std::string{limits.below});

    // Of each few points, the farthest from zero is drawn, so that no peak is lost.
    const std::size_t stride = 1 + points.size() / 300;
    for (std::size_t i = 0; i < points.size(); i += stride)
        area.drawing.PathLineTo(
            area.at(std::ranges::max(points.subspan(i, std::min(stride, points.size() - i)), {},
                                     [](vec2 point) { return std::abs(point.y); })));
    area.drawing.PathStroke(IM_COL32_WHITE, 0, 1.5f);
}

}  // namespace eyepoint
