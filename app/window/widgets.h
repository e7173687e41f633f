// Small pieces that the panel and the inspector share.
#pragma once

#include <imgui.h>

#include <string>

namespace eyepoint {

inline constexpr float panel_width_px = 290.0f;
inline constexpr float margin_px = 8.0f;

inline const ImVec4 heading_colour{0.55f, 0.75f, 1.0f, 1.0f};

inline void heading(std::string_view text) {
    ImGui::Spacing();
    ImGui::TextColored(heading_colour, "%s", std::string{text}.c_str());
}

// A click folds what is under it away. True while it is open.
inline bool folding_heading(std::string_view text) {
    ImGui::Spacing();
    ImGui::PushStyleColor(ImGuiCol_Text, heading_colour);
    const bool open = ImGui::TreeNodeEx(std::string{text}.c_str(),
                                        ImGuiTreeNodeFlags_DefaultOpen | ImGuiTreeNodeFlags_NoTreePushOnOpen);
    ImGui::PopStyleColor();
    return open;
}

// ImGui reads "%" and "##" in a label as markup, so users' words go through this.
inline void plain_text(const std::string& text) { ImGui::TextUnformatted(text.c_str()); }

// A row of a list. True if it was chosen.
inline bool selectable_text(int id, const std::string& text, bool enabled = true) {
    ImGui::PushID(id);
    const bool chosen = ImGui::Selectable("##row", false, enabled ? 0 : ImGuiSelectableFlags_Disabled);
    ImGui::SameLine();
    plain_text(text);
    ImGui::PopID();
    return chosen;
}

inline void tooltip(std::string_view text) {
    if (!ImGui::IsItemHovered()) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(300.0f);
    plain_text(std::string{text});
    ImGui::EndTooltip();
}

// Down the left edge or the right, and as tall as it needs.
inline void begin_side_window(const char* name, float width_px, bool right) {
    const ImVec2 screen = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos({right ? screen.x - margin_px - width_px : margin_px, margin_px});
    ImGui::SetNextWindowSizeConstraints({width_px, 0.0f},
                                        {width_px, std::max(screen.y - 2.0f * margin_px, 40.0f)});
    ImGui::Begin(name, nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize |
                     ImGuiWindowFlags_NoNav);
    ImGui::PushItemWidth(120.0f);
}

inline void end_side_window() {
    ImGui::PopItemWidth();
    ImGui::End();
}

}  // namespace eyepoint
