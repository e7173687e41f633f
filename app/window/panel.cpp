#include "app/window/panel.h"

#include <fmt/format.h>

#include "app/window/widgets.h"
#include "core/text.h"

namespace eyepoint {
namespace {

std::optional<std::string> pick_scene(std::span<const std::string> names, const std::string& current) {
    std::optional<std::string> picked;
    for (int id = 0; const std::string& name : names) {
        // ImGui reads "##" in a label as markup, so a file's name is drawn apart from its button.
        if (id % 3 != 0) ImGui::SameLine(0.0f, 16.0f);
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

void pick_page(Page& page) {
    for (const auto& [name, named] :
         {std::pair{"Tasks", Page::tasks}, {"Joysticks", Page::controls}, {"Objects", Page::inspector}}) {
        ImGui::SameLine();
        if (ImGui::SmallButton(name)) page = page == named ? Page::none : named;
    }
}

void slider(const char* name, double& value, double least, double most, const char* format = "%.1f deg",
            int flags = 0) {
    ImGui::SliderScalar(name, ImGuiDataType_Double, &value, &least, &most, format,
                        ImGuiSliderFlags_AlwaysClamp | flags);
}

void weather_controls(Scene& scene) {
    slider("wind", scene.wind.speed_m_s, 0.0, Wind::strongest_m_s, "%.1f m/s");
    slider("wind from", scene.wind.from_deg, 0.0, 360.0);
    slider("gusts", scene.wind.gust_m_s, 0.0, 10.0, "%.1f m/s");
    const auto cover_slider = [](const char* name, std::optional<double>& cover, double own) {
        slider(name, cover.emplace(cover.value_or(own)), 0.0, 1.0, "%.2f");
    };
    const WorldPlan& plan = scene.world->plan();
    Adjustments& adjusted = scene.adjusted;
    slider("visibility", adjusted.visibility_m.emplace(adjusted.visibility_m.value_or(plan.visibility_m)),
           50.0, 200'000.0, "%.0f m", ImGuiSliderFlags_Logarithmic);
    Fog& fog = adjusted.fog.emplace(adjusted.fog.value_or(plan.fog));
    const double ground_m = plan.terrain.height_m(Place{0.0});
    if (bool foggy = std::isfinite(fog.visibility_m); ImGui::Checkbox("ground fog", &foggy))
        fog = foggy ? Fog{ground_m + 30.0, 400.0} : Fog{};
    if (std::isfinite(fog.visibility_m)) {
        slider("its top", fog.top_m, ground_m - 100.0, ground_m + 400.0, "%.0f m");
        slider("within it", fog.visibility_m, 20.0, 5000.0, "%.0f m", ImGuiSliderFlags_Logarithmic);
    }
    if (plan.clouds) cover_slider("cumulus cover", scene.adjusted.cloud_cover, plan.clouds->cover);
    if (plan.cloud_layer) cover_slider("layer's cover", scene.adjusted.layer_cover, plan.cloud_layer->cover);
}

void feature_control(const Feature& feature, FeatureKey key, Settings& settings) {
    const std::string name{feature.name};
    int value = settings.value(key);
    if (feature.is_switch()) {
        ImGui::CheckboxFlags(name.c_str(), &value, 1);
    } else if (feature.choices.empty()) {
        ImGui::SliderInt(name.c_str(), &value, 0, feature.largest_count, "%d",
                         ImGuiSliderFlags_AlwaysClamp | ImGuiSliderFlags_Logarithmic);
    } else {
        std::string items = std::string{feature.choices} + '|';
        std::ranges::replace(items, '|', '\0');
        ImGui::Combo(name.c_str(), &value, items.c_str());
    }
    settings.set(key, value);
    tooltip(feature.help);
}

}  // namespace

std::optional<std::string> draw_panel(std::span<const std::string> scene_names, const FrameFacts& facts,
                                      Simulation& simulation, Camera& camera, Page& page) {
    begin_side_window("Panel", panel_width_px, false);
    ImGui::Text("%.1f ms, %.0f frames/s, %.0f%% size", facts.frame_ms,
                1000.0 / std::max(facts.frame_ms, 0.01), 100.0 * facts.scale);
    ImGui::TextDisabled("%zu objects, %zu triangles", facts.objects, facts.triangles);
    if (facts.overload.shedding())
        ImGui::TextColored({1.0f, 0.75f, 0.35f, 1.0f}, "Shed: far things under %.0f px across",
                           side_of_code_px(facts.overload.threshold));
    else
        ImGui::TextDisabled("Nothing is shed");

    Scene& scene = simulation.scene;
    if (simulation.host) {
        const LinkReport& link = simulation.host->report();
        heading(fmt::format("Link on port {}: {:.0f} a second", simulation.host->port(), link.per_s));
        ImGui::TextWrapped("%s", link.summary().c_str());
        if (!link.last_error.empty()) ImGui::TextWrapped("Last error: %s", link.last_error.c_str());
    }
    heading("Scene");
    std::optional<std::string> picked = pick_scene(scene_names, scene.name);
    heading("View");
    pick_page(page);
    pick_view(simulation, camera);
    heading(facts.repainting ? "Sun (working out shadows)" : "Sun");
    slider("azimuth", scene.sun.azimuth_deg, 0.0, 360.0);
    slider("elevation", scene.sun.elevation_deg, -20.0, 90.0);

    bool open = true;
    bool room_beside = false;  // switches stand two to a line
    for (std::size_t row = 0; row < feature_table.size(); ++row) {
        const Feature& feature = feature_table[row];
        const bool first = row == 0 || feature.group != feature_table[row - 1].group;
        if (first) open = folding_heading(feature.group);
        if (!open) continue;
        const bool beside = room_beside && !first && feature.is_switch();
        if (beside) ImGui::SameLine(0.5f * panel_width_px);
        feature_control(feature, FeatureKey{row}, scene.settings);
        room_beside = feature.is_switch() && !beside;
    }
    if (scene.world->body() == Body::earth && folding_heading("Weather")) weather_controls(scene);
    end_side_window();
    return picked;
}

}  // namespace eyepoint
