#include "app/window/split_view.h"

#include "app/window/widgets/widgets.h"
#include "render/gl/overlay.h"

namespace eyepoint {
namespace {

// An unseen rectangle. While it is held, this gives the mouse's place, from 0 to 1 across and down the
// window.
std::optional<vec2> drag_handle(const char* name, vec2 corner_pt, vec2 size_pt, ImGuiMouseCursor cursor) {
    ImGui::SetNextWindowPos({corner_pt.x, corner_pt.y});
    ImGui::SetNextWindowSize({size_pt.x, size_pt.y});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0.0f, 0.0f});
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground | ImGuiWindowFlags_NoMove |
                     ImGuiWindowFlags_NoNav | ImGuiWindowFlags_NoBringToFrontOnFocus |
                     ImGuiWindowFlags_NoFocusOnAppearing);
    ImGui::InvisibleButton("handle", {size_pt.x, size_pt.y});
    const bool held = ImGui::IsItemActive();
    if (held || ImGui::IsItemHovered()) ImGui::SetMouseCursor(cursor);
    ImGui::End();
    ImGui::PopStyleVar();
    const ImGuiIO& io = ImGui::GetIO();
    if (!held || !ImGui::IsMousePosValid()) return std::nullopt;
    return glm::clamp(vec2{io.MousePos.x / io.DisplaySize.x, io.MousePos.y / io.DisplaySize.y}, 0.0f, 1.0f);
}

void draw_knob(vec2 middle_pt) {
    ImDrawList& drawing = *ImGui::GetBackgroundDrawList();
    drawing.AddCircleFilled({middle_pt.x, middle_pt.y}, 13.0f, IM_COL32_WHITE);
    for (const float side : {-1.0f, 1.0f})
        drawing.AddTriangleFilled({middle_pt.x + 10.0f * side, middle_pt.y},
                                  {middle_pt.x + 3.0f * side, middle_pt.y + 5.0f * side},
                                  {middle_pt.x + 3.0f * side, middle_pt.y - 5.0f * side}, ink::unlit);
}

}  // namespace

void SplitView::begin(const LiveScene& live, vec2 magnified) {
    front_end_.emplace(live.simulator.scene().world, Pacing::live);
    layout_ = {.magnified = magnified};
}

void SplitView::draw(const LiveScene& live, FeatureKey key, const FrameRequest& request,
                     const Image<Rgba8>& on) {
    Settings settings = live.settings_in_use();
    settings.set(key, 0);
    const Frame off = front_end_.value().build(live.snapshot(), request, settings);
    renderer_.draw(off.channels.front());
    picture_ = split_picture(on, renderer_.read_colour(), layout_);

    if (!texture_ || texture_->size() != picture_.size())
        texture_.emplace(TextureDescription{.size = picture_.size()});
    Image<Rgba8> upward = picture_;
    upward.flip_rows();
    texture_->write(upward, ivec2{0}, 0);
    Renderer::bind_window();
    glViewport(0, 0, picture_.width(), picture_.height());
    glDisable(GL_DEPTH_TEST);
    lay_over(*texture_, {}, shaders_);
}

void SplitView::drag_handles() {
    constexpr float grip_pt = 32.0f;
    if (picture_.values().empty()) return;
    const vec2 screen_pt{ImGui::GetIO().DisplaySize.x, ImGui::GetIO().DisplaySize.y};
    const vec2 pt_per_px = screen_pt / vec2{picture_.size()};
    const SplitLayout::Box box = layout_.magnified_box(picture_.size());
    if (const auto place = drag_handle("Magnifier", vec2{box.corner} * pt_per_px, vec2{box.size} * pt_per_px,
                                       ImGuiMouseCursor_Hand))
        layout_.magnified = place;
    const float divider_pt = layout_.divider * screen_pt.x;
    draw_knob({divider_pt, 0.15f * screen_pt.y});
    if (const auto place = drag_handle("Divider", {divider_pt - 0.5f * grip_pt, 0.0f}, {grip_pt, screen_pt.y},
                                       ImGuiMouseCursor_ResizeEW))
        layout_.divider =
            std::clamp(place->x, std::min((panel_width_pt + grip_pt) / screen_pt.x, 0.5f), 0.99f);
}

}  // namespace eyepoint
