#include "app/window/widgets/card_painter.h"

#include <utility>

#include "app/window/widgets/gui.h"

namespace eyepoint {
namespace {

vec2 px_per_pt_of(const ImDrawData& frame) { return {frame.FramebufferScale.x, frame.FramebufferScale.y}; }

ivec2 size_px_of(const ImDrawData& frame) {
    return glm::round(vec2{frame.DisplaySize.x, frame.DisplaySize.y} * px_per_pt_of(frame));
}

// Empty for a card that shows a texture of its own, which may change unseen.
std::string look_of(const ImDrawList& list, const ImDrawData& frame) {
    std::string look;
    const auto add = [&](const auto* values, int count) {
        look.append(reinterpret_cast<const char*>(values), sizeof *values * static_cast<std::size_t>(count));
    };
    add(list.VtxBuffer.Data, list.VtxBuffer.Size);
    add(list.IdxBuffer.Data, list.IdxBuffer.Size);
    add(&frame.DisplaySize, 1);
    add(&frame.FramebufferScale, 1);
    for (const ImDrawCmd& command : list.CmdBuffer) {
        if (!uses_font_texture(command)) return "";
        add(&command.ClipRect, 1);
    }
    return look;
}

// With rows downward, as ImGui has them.
PixelBox box_of(const ImDrawList& list, const ImDrawData& frame) {
    const vec2 size_px{size_px_of(frame)};
    vec2 low = size_px;
    vec2 high{0.0f};
    for (const ImDrawVert& vertex : list.VtxBuffer) {
        const vec2 at_px =
            glm::clamp(vec2{vertex.pos.x, vertex.pos.y} * px_per_pt_of(frame), vec2{0.0f}, size_px);
        low = glm::min(low, at_px);
        high = glm::max(high, at_px);
    }
    return {glm::floor(low), glm::ceil(high)};
}

// The box fills the bound framebuffer.
void paint_card(ImDrawList* list, ImDrawData frame, const PixelBox& box) {
    const vec2 corner_pt = vec2{box.low} / px_per_pt_of(frame);
    const vec2 size_pt = (vec2{box.size()} + 1e-3f) / px_per_pt_of(frame);  // the back end rounds it down
    frame.DisplayPos = {corner_pt.x, corner_pt.y};
    frame.DisplaySize = {size_pt.x, size_pt.y};
    draw_one_list(list, frame);
}

}  // namespace

void CardPainter::draw(const ImDrawData& frame) {
    const ivec2 size_px = size_px_of(frame);
    std::map<const ImDrawList*, Card> before = std::exchange(cards_, {});
    for (ImDrawList* list : lists_of(frame)) {
        Card& card = cards_[list] = std::move(before[list]);
        const std::string last_look = std::exchange(card.look, look_of(*list, frame));
        const bool changed = card.look.empty() || card.look != last_look;
        const bool restless = std::exchange(card.changed, changed) && changed;
        if (changed) card.picture.reset();
        if (restless) {
            paint_card(list, frame, {ivec2{0}, size_px});
            continue;
        }
        if (const PixelBox box = box_of(*list, frame); !card.picture && !box.empty())
            card.picture.emplace(
                PixelBox{{box.low.x, size_px.y - box.high.y}, {box.high.x, size_px.y - box.low.y}},
                [&] { paint_card(list, frame, box); });
        if (card.picture) card.picture->show(shaders_);
    }
}

}  // namespace eyepoint
