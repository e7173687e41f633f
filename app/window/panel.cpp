#include "app/window/panel.h"

#include <imgui.h>

#include "core/text.h"

namespace eyepoint {
namespace {

constexpr float width_px = 270.0f;
constexpr float control_width_px = 120.0f;

void heading(std::string_view text) {
    ImGui::Spacing();
    ImGui::TextColored({0.55f, 0.75f, 1.0f, 1.0f}, "%s", std::string{text}.c_str());
}

std::optional<std::string> pick_scene(std::span<const std::string> names, const std::string& current) {
    std::optional<std::string> picked;
    for (int id = 0; const std::string& name : names) {
        // ImGui reads "##" in a label as markup, so a file's name is drawn apart from its button.
        ImGui::PushID(id++);
        ImGui::BeginGroup();
        ImGui::RadioButton("##scene", name == current);
        ImGui::SameLine();
        ImGui::TextUnformatted(std::filesystem::path{name}.filename().c_str());
        ImGui::EndGroup();
        if (ImGui::IsItemClicked() && name != current) picked = name;
        ImGui::PopID();
    }
    return picked;
}

void pick_view(const Simulation& simulation, Camera& camera) {
    for (int mode = 0; const char* name : camera_names) {
        if (mode > 0) ImGui::SameLine();
        if (ImGui::RadioButton(name, camera.mode() == CameraMode{mode}))
            camera.set_mode(CameraMode{mode}, simulation);
        ++mode;
    }
}

void angle_slider(const char* name, double& value_deg, double least_deg, double most_deg) {
    ImGui::SliderScalar(name, ImGuiDataType_Double, &value_deg, &least_deg, &most_deg, "%.1f deg",
                        ImGuiSliderFlags_AlwaysClamp);
}

void feature_control(const Feature& feature, FeatureKey key, Settings& settings) {
    const std::string name{feature.name};
    int value = settings.value(key);
    if (feature.is_switch()) {
        ImGui::CheckboxFlags(name.c_str(), &value, 1);
    } else if (feature.choices.empty()) {
        ImGui::SliderInt(name.c_str(), &value, 0, feature.largest_count, "%d", ImGuiSliderFlags_AlwaysClamp);
    } else {
        std::string items = std::string{feature.choices} + '|';
        std::ranges::replace(items, '|', '\0');
        ImGui::Combo(name.c_str(), &value, items.c_str());
    }
    settings.set(key, value);
    if (!ImGui::IsItemHovered()) return;
    ImGui::BeginTooltip();
    ImGui::PushTextWrapPos(300.0f);
    ImGui::TextUnformatted(std::string{feature.help}.c_str());
    ImGui::EndTooltip();
}

}  // namespace

std::optional<std::string> draw_panel(std::span<const std::string> scene_names, const FrameFacts& facts,
                                      Simulation& simulation, Camera& camera) {
    ImGui::SetNextWindowPos({8.0f, 8.0f});
    ImGui::SetNextWindowSizeConstraints({width_px, 0.0f},
                                        {width_px, std::max(ImGui::GetIO().DisplaySize.y - 16.0f, 40.0f)});
    ImGui::Begin("Panel", nullptr,
                 ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_AlwaysAutoResize |
                     ImGuiWindowFlags_NoNav);
    ImGui::PushItemWidth(control_width_px);
    ImGui::Text("%.1f ms, %.0f frames/s, %.0f%% size", facts.frame_ms,
                1000.0 / std::max(facts.frame_ms, 0.01), 100.0 * facts.scale);
    ImGui::TextDisabled("%zu objects, %zu triangles", facts.objects, facts.triangles);

    Scene& scene = simulation.scene;
    heading("Scene");
    std::optional<std::string> picked = pick_scene(scene_names, scene.name);
    heading("View");
    pick_view(simulation, camera);
    heading(facts.repainting ? "Sun (working out shadows)" : "Sun");
    angle_slider("azimuth", scene.sun.azimuth_deg, 0.0, 360.0);
    angle_slider("elevation", scene.sun.elevation_deg, -5.0, 90.0);

    for (std::size_t row = 0; row < feature_table.size(); ++row) {
        if (row == 0 || feature_table[row].group != feature_table[row - 1].group)
            heading(feature_table[row].group);
        feature_control(feature_table[row], FeatureKey{row}, scene.settings);
    }
    ImGui::PopItemWidth();
    ImGui::End();
    return picked;
}

}  // namespace eyepoint
