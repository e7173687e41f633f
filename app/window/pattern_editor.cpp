#include "app/window/pattern_editor.h"

#include "app/window/widgets.h"
#include "io/pattern_table.h"

namespace eyepoint {
namespace {

void edit_pattern(TexturePattern& pattern) {
    ImGui::SliderInt("terms", &pattern.terms, TexturePattern::least_terms, TexturePattern::most_terms, "%d",
                     ImGuiSliderFlags_AlwaysClamp);
    for (const auto& [name, member, range, help] : pattern_keys) {
        const int scale = range.most > 100.0 ? ImGuiSliderFlags_Logarithmic : ImGuiSliderFlags_None;
        ImGui::SliderFloat(std::string{name}.c_str(), &(pattern.*member), static_cast<float>(range.least),
                           static_cast<float>(range.most), "%.3f", ImGuiSliderFlags_AlwaysClamp | scale);
        tooltip(help);
    }
    ImGui::DragFloat3("drift_m_s", &pattern.drift_m_s.x, 0.05f, static_cast<float>(any_drift_m_s.least),
                      static_cast<float>(any_drift_m_s.most), "%.1f", ImGuiSliderFlags_AlwaysClamp);
    ImGui::ColorEdit3("color", &pattern.colour.r, ImGuiColorEditFlags_Float);
    pattern.colour = glm::clamp(pattern.colour, 0.0f, 1.0f);
    ImGui::Checkbox("vapour", &pattern.vapour);
    tooltip("Light it as cloud, and let things stand within it");
}

}  // namespace

void PatternEditor::draw(Scene& scene) {
    const Patterns& own = scene.world->plan().patterns;
    if (!scene.adjusted.patterns) scene.adjusted.patterns = own;
    std::vector<TexturePattern>& patterns = scene.adjusted.patterns->all;

    begin_side_window("Patterns", 300.0f, true);
    ImGui::PushItemWidth(180.0f);
    if (ImGui::BeginCombo("pattern", "", ImGuiComboFlags_HeightLarge | ImGuiComboFlags_NoPreview)) {
        for (std::size_t index = 0; index < patterns.size(); ++index)
            if (selectable_text(static_cast<int>(index), patterns[index].name)) chosen_ = index;
        ImGui::EndCombo();
    }
    ImGui::SameLine();
    ImGui::TextColored(heading_colour, "%s", patterns[chosen_].name.c_str());
    edit_pattern(patterns[chosen_]);
    if (ImGui::Button("Copy as text")) ImGui::SetClipboardText(pattern_text(patterns[chosen_]).c_str());
    tooltip("Paste it into a scene file to keep it");
    ImGui::SameLine();
    if (ImGui::Button("Put back")) patterns[chosen_] = own.all[chosen_];
    ImGui::PopItemWidth();
    end_side_window();
}

}  // namespace eyepoint
