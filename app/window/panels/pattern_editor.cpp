#include "app/window/panels/pattern_editor.h"

#include "app/window/widgets/widgets.h"
#include "io/scene/pattern_table.h"

namespace eyepoint {
namespace {

void edit_pattern(TexturePattern& pattern) {
    if (double terms = pattern.terms;
        slider("terms", terms, {TexturePattern::least_terms, TexturePattern::most_terms, "%.0f"},
               {"How many sines are summed; each is finer than the last"}))
        pattern.terms = static_cast<int>(std::lround(terms));
    for (const auto& [name, member, range, help] : pattern_keys)
        if (double value = pattern.*member;
            slider(std::string{name}, value, {range.least, range.most, "%.3f", range.most > 100.0}, {help}))
            pattern.*member = static_cast<float>(value);
    labelled("drift_m_s", {"How fast the pattern moves east, north and up"}, [&] {
        ImGui::DragFloat3("##drift", &pattern.drift_m_s.x, 0.05f, static_cast<float>(any_drift_m_s.least),
                          static_cast<float>(any_drift_m_s.most), "%.1f", ImGuiSliderFlags_AlwaysClamp);
    });
    labelled("color", {"For objects that give none of their own"}, [&] {
        ImGui::ColorEdit3(
            "##colour", &pattern.colour.r,
            ImGuiColorEditFlags_Float | ImGuiColorEditFlags_NoInputs | ImGuiColorEditFlags_NoTooltip);
    });
    pattern.colour = glm::clamp(pattern.colour, 0.0f, 1.0f);
    toggle("vapour", pattern.vapour, {"Light it as cloud, and let things stand within it"});
}

}  // namespace

void PatternEditor::draw(const World& world, Adjustments& adjusted) {
    const Patterns& own = world.plan().patterns;
    if (!adjusted.patterns) adjusted.patterns = own;
    std::vector<TexturePattern>& patterns = adjusted.patterns->all;

    std::vector<std::string> names(patterns.size());
    std::ranges::transform(patterns, names.begin(), &TexturePattern::name);

    begin_side_window("Patterns", true);
    heading("Patterns");
    chosen_ = drop_down("name", names[chosen_], names, {"The pattern to edit"}).value_or(chosen_);
    constexpr std::array<RowButton, 2> actions{{{"Copy as text", "Paste it into a scene file to keep it"},
                                                {"Put back", "Undo the changes to this pattern"}}};
    const std::optional<std::size_t> action = button_row(actions, std::nullopt);
    if (action == 0U) ImGui::SetClipboardText(pattern_text(patterns[chosen_]).c_str());
    if (action == 1U) patterns[chosen_] = own.all[chosen_];
    ImGui::Separator();
    edit_pattern(patterns[chosen_]);
    ImGui::End();
}

}  // namespace eyepoint
