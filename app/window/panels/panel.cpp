#include "app/window/panels/panel.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "app/window/widgets/widgets.h"
#include "core/text.h"
#include "render/gl/context.h"
#include "sim/host.h"

namespace eyepoint {
namespace {

// In the orders of CameraMode and Page.
constexpr std::array<RowButton, 4> view_choices{
    {{"Cockpit", "Look out from the seat (1)"},
     {"Chase", "Follow the vehicle from behind (2)"},
     {"Free", "Leave the vehicle, and fly the eye anywhere (3)"},
     {"Window", "The lunar report's window, of 50 by 30 degrees (4)"}}};
constexpr std::array<RowButton, 5> page_choices{
    {{"Tasks", "Try a scored task, or watch the autopilot do it (K)"},
     {"Sticks", "Bind keys, joysticks, gamepads and the mouse (J)"},
     {"Objects", "Inspect the object database and its processors (I)"},
     {"Patterns", "Edit the patterns of Gardner's function (T)"},
     {"Compare", "Set this view beside an original machine's (C)"}}};

// In order of cost, which is not that of their numbers.
constexpr std::array listed_qualities{Quality::low, Quality::medium, Quality::high, Quality::ultra,
                                      Quality::automatic};

std::string quality_name(Quality quality) {
    constexpr FeatureKey key = "quality";
    return feature_table[key.row()].text_of(static_cast<int>(quality));
}

void show_frame_cost(const FrameFacts& facts) {
    const bool timed = facts.frame_ms > 0.0;
    plain_text(timed ? fmt::format("{:.0f} frames/s", 1000.0 / facts.frame_ms) : "Starting", ink::text,
               Typeface::bold);
    const std::string size = facts.scale < 1.0 ? fmt::format(" at {:.0f}%", 100.0 * facts.scale) : "";
    if (timed)
        text_at_right(fmt::format("{:.1f} ms, {}{}", facts.frame_ms, quality_name(facts.quality), size));
    tooltip(
        {"The quality in use. Under auto it is the best that holds target_fps; if medium does not, the "
         "picture is drawn smaller"});
    if (facts.repainting)
        plain_text("Working out shadows", ink::amber);
    else if (facts.overload.shedding())
        plain_text(
            fmt::format("Shedding far things under {:.0f} px", side_of_code_px(facts.overload.threshold)),
            ink::amber);
    else
        plain_text(fmt::format("{} objects, {} triangles", facts.objects, facts.triangles), ink::faint);
    tooltip({fmt::format("{} objects and {} triangles are drawn", facts.objects, facts.triangles)});
    ImGui::Spacing();
}

// A driver's name ends in its particulars, which the tooltip has room for.
void show_renderer() {
    const std::string name = renderer_name();
    plain_text(fmt::format("Drawn by {}{}", name.substr(0, std::min(name.find(" ("), name.find("/PCI"))),
                           renders_in_software() ? ", with no GPU" : ""),
               ink::faint);
    if (!ImGui::IsItemHovered()) return;
    const std::string summary = renderer_summary();
    std::vector<std::string_view> lines = split(summary, ';');
    std::ranges::transform(lines, lines.begin(), trimmed);
    tooltip({fmt::format("{}", fmt::join(lines, "\n"))});
}

void show_link(const Host& host) {
    const LinkReport& link = host.report();
    heading(fmt::format("Link on port {}", host.port()));
    text_at_right(fmt::format("{:.0f} a second", link.per_s));
    ImGui::PushTextWrapPos();
    plain_text(link.summary(), ink::faint);
    if (!link.last_error.empty()) plain_text("Last error: " + link.last_error, ink::amber);
    ImGui::PopTextWrapPos();
    ImGui::Spacing();
}

void pick_seat(Simulator& simulator) {
    std::vector<std::string> names;
    for (const VehiclePlan& plan : simulator.scenario().vehicles()) names.push_back(plan.name);
    if (const auto chosen = drop_down("Vehicle", simulator.seat_plan().name, names,
                                      {"Change seats. The one that you leave hovers or brakes (N)"}))
        simulator.take_seat(EntityId{static_cast<std::uint32_t>(*chosen)});
}

CloudLayer overcast_over(const WorldPlan& plan) {
    const auto& patterns = plan.patterns.all;
    const auto stratus = std::ranges::find(patterns, "stratus", &TexturePattern::name);
    return {plan.terrain.height_m(Place{0.0}) + 1200.0, 1.0,
            stratus == patterns.end() ? cumulus_pattern : static_cast<PatternId>(stratus - patterns.begin())};
}

void weather_controls(const WorldPlan& plan, Environment& now) {
    slider("Wind", now.wind.speed_m_s, {0.0, Wind::strongest_m_s, "%.1f m/s"},
           {"It moves the trees and the helicopter"});
    slider("Wind from", now.wind.from_deg, {0.0, 360.0, "%.0f°"}, {"Clockwise from north"});
    slider("Gusts", now.wind.gust_m_s, {0.0, 10.0, "%.1f m/s"}, {"The standard deviation of the wind"});
    Adjustments& adjusted = now.adjusted;
    slider("Visibility", adjusted.visibility_m.emplace(adjusted.visibility_m.value_or(plan.visibility_m)),
           {50.0, 200'000.0, "%.0f m", true}, {"The range at which haze leaves 5% of contrast"});
    const auto cover_slider = [](const char* name, std::optional<double>& cover, double own, const Tip& tip) {
        slider(name, cover.emplace(cover.value_or(own)), {}, tip);
    };
    if (plan.clouds)
        cover_slider("Cumulus cover", adjusted.cloud_cover, plan.clouds->cover,
                     {"The chance of a cloud in each 2 km square"});
    if (plan.cloud_layer)
        cover_slider("Layer's cover", adjusted.layer_cover, plan.cloud_layer->cover,
                     {"The share of the sky that the high layer covers"});
    else if (bool grey = adjusted.cloud_layer.has_value();
             toggle("Overcast", grey, {"A closed layer of cloud, 1,200 m above the ground"}))
        adjusted.cloud_layer = grey ? std::optional{overcast_over(plan)} : std::nullopt;
    slider("Rain", adjusted.rain.emplace(adjusted.rain.value_or(plan.rain)).rate_mm_h,
           {0.0, 50.0, "%.1f mm/h"},
           {"It falls below the cloud layer, cuts the visibility and wets the ground"});

    Fog& fog = adjusted.fog.emplace(adjusted.fog.value_or(plan.fog));
    const double ground_m = plan.terrain.height_m(Place{0.0});
    if (bool foggy = std::isfinite(fog.visibility_m);
        toggle("Ground fog", foggy, {"A level layer of thicker air, which fills the low ground"}))
        fog = foggy ? Fog{ground_m + 30.0, 400.0} : Fog{};
    if (!std::isfinite(fog.visibility_m)) return;
    slider("Fog's top", fog.top_m, {ground_m - 100.0, ground_m + 400.0, "%.0f m"}, {"Above sea level"});
    slider("Visibility in fog", fog.visibility_m, {20.0, 5000.0, "%.0f m", true},
           {"The range at which the fog leaves 5% of contrast"});
}

// A unit moves from the end of the name to the end of the figure.
void count_slider(const Feature& feature, int& count, const Tip& tip) {
    std::string_view name = feature.name;
    SliderRange range{0.0, static_cast<double>(feature.largest_count), "%.0f", feature.largest_count > 1000};
    for (const auto& [ending, unit] :
         {std::pair<std::string_view, const char*>{"_deg", "°"}, {"_percent", "%%"}})
        if (name.ends_with(ending)) {
            name.remove_suffix(ending.size());
            range.format += unit;
        }
    if (double value = count; slider(label_of(name), value, range, tip))
        count = static_cast<int>(std::lround(value));
}

void feature_control(FeatureKey key, Settings& settings) {
    const Feature& feature = feature_table[key.row()];
    int value = settings.value(key);
    const Tip tip{feature.help, fmt::format("--set {}={}", feature.name, feature.text_of(value))};
    if (feature.is_switch()) {
        if (bool on = value != 0; toggle(label_of(feature.name), on, tip)) value = on ? 1 : 0;
    } else if (feature.choices.empty()) {
        count_slider(feature, value, tip);
    } else if (feature.name == "quality") {
        std::vector<std::string> items(listed_qualities.size());
        std::ranges::transform(listed_qualities, items.begin(), quality_name);
        if (const auto chosen = drop_down(label_of(feature.name), feature.text_of(value), items, tip))
            value = static_cast<int>(listed_qualities.at(*chosen));
    } else {
        const std::vector<std::string_view> choices = split(feature.choices, '|');
        const std::vector<std::string> items{choices.begin(), choices.end()};
        if (const auto chosen = drop_down(label_of(feature.name), feature.text_of(value), items, tip))
            value = static_cast<int>(*chosen);
    }
    settings.set(key, value);
}

// Switches come first, two to a line.
void group_controls(std::vector<FeatureKey> keys, Settings& settings) {
    const auto is_switch = [](FeatureKey key) { return feature_table[key.row()].is_switch(); };
    std::stable_partition(keys.begin(), keys.end(), is_switch);
    for (std::size_t i = 0; i < keys.size(); ++i) {
        if (i % 2 == 1 && is_switch(keys[i])) ImGui::SameLine(0.5f * panel_width_pt - 16.0f);
        feature_control(keys[i], settings);
    }
}

}  // namespace

Panel::Panel(const std::string& opened_scene) {
    for (const BuiltInScene& built_in : built_in_scenes()) scene_names_.push_back(built_in.name);
    if (std::ranges::count(scene_names_, opened_scene) == 0) scene_names_.push_back(opened_scene);
}

// Figures that change with each frame cannot be read, and would have the whole panel painted as often.
const FrameFacts& Panel::steadied(const FrameFacts& facts) {
    constexpr double shown_for_ms = 500.0;
    if (shown_.views.empty()) {  // no frame has ended yet
        shown_ = facts;
        shown_.frame_ms = 0.0;
        return shown_;
    }
    ++frames_counted_;
    counted_ms_ += facts.frame_ms;
    if (counted_ms_ < shown_for_ms) return shown_;
    shown_ = facts;
    shown_.frame_ms = std::exchange(counted_ms_, 0.0) / std::exchange(frames_counted_, 0);
    return shown_;
}

std::optional<std::string> Panel::pick_scene(const Scene& scene) const {
    const auto short_name = [](const std::string& name) {
        return std::filesystem::path{name}.filename().string();
    };
    std::vector<std::string> items(scene_names_.size());
    std::ranges::transform(scene_names_, items.begin(), short_name);
    const auto chosen =
        drop_down("Scene", short_name(scene.name), items,
                  {"Open another scene. The settings that you changed go with you", scene.description});
    if (!chosen || scene_names_[*chosen] == scene.name) return std::nullopt;
    return scene_names_[*chosen];
}

bool Panel::unfolded(std::string_view group, std::string_view remark) {
    const bool open = open_group_ == group;
    if (folding_heading(group, open, remark)) open_group_ = open ? "" : group;
    return open;
}

void Panel::draw_group(std::string_view group, const Scene& scene, Settings& settings) {
    std::vector<FeatureKey> keys;
    for (std::size_t row = 0; row < feature_table.size(); ++row)
        if (feature_table[row].group == group) keys.emplace_back(row);
    const auto changed = std::ranges::count_if(
        keys, [&](FeatureKey key) { return settings.value(key) != scene.listed_settings.value(key); });
    if (unfolded(group, changed > 0 ? fmt::format("{} changed", changed) : ""))
        group_controls(std::move(keys), settings);
}

// What a pilot needs comes first. They scroll by themselves, so that the pages' buttons stay in view.
void Panel::draw_groups(const Scene& scene, Environment& now) {
    constexpr std::array<std::string_view, 2> for_pilots{"Assists", "Cockpit"};
    constexpr float foot_pt = 68.0f;
    const float room_pt = ImGui::GetIO().DisplaySize.y - 2.0f * margin_pt - ImGui::GetCursorPosY() - foot_pt;
    ImGui::BeginChild("Groups", {0.0f, std::max(std::min(room_pt, groups_height_pt_), 110.0f)}, false,
                      ImGuiWindowFlags_NoBackground);
    ImGui::GetWindowDrawList()->_FringeScale = 1.0f / ImGui::GetIO().DisplayFramebufferScale.x;
    for (const std::string_view group : for_pilots) draw_group(group, scene, now.settings);
    if (scene.world->body() == Body::earth && unfolded("Weather", ""))
        weather_controls(scene.world->plan(), now);
    for (const Feature& feature : feature_table)
        if (std::ranges::find(feature_table, feature.group, &Feature::group) == &feature &&
            std::ranges::count(for_pilots, feature.group) == 0)
            draw_group(feature.group, scene, now.settings);
    groups_height_pt_ = ImGui::GetCursorPosY();
    ImGui::EndChild();
}

std::optional<std::string> Panel::draw(const FrameFacts& facts, Simulator& simulator, Camera& camera,
                                       Page& page) {
    const Scene& scene = simulator.scene();
    Environment& now = simulator.environment();
    begin_side_window("Panel", false);
    show_frame_cost(steadied(facts));
    if (simulator.host() != nullptr) show_link(*simulator.host());
    if (const auto chosen = button_row(view_choices, static_cast<std::size_t>(camera.mode())))
        camera.set_mode(static_cast<CameraMode>(*chosen), simulator);
    std::optional<std::string> picked = pick_scene(scene);
    if (simulator.vehicle_count() > 1) pick_seat(simulator);
    slider("Sun azimuth", now.sun.azimuth_deg, {0.0, 360.0, "%.1f°"},
           {"Where the sun stands, clockwise from north"});
    slider("Sun elevation", now.sun.elevation_deg, {-20.0, 90.0, "%.1f°"},
           {"How high the sun stands. Below 0 it has set"});
    slider("Sun clock", now.sun_rate, {0.0, fastest_sun_rate, "%.0f× life", true},
           {"How fast the sun and the stars cross the sky. At 0 they stand still",
            fmt::format("--sun-rate {}", now.sun_rate)});
    ImGui::Spacing();
    draw_groups(scene, now);
    ImGui::Separator();
    ImGui::Spacing();
    if (const auto chosen = button_row(page_choices, static_cast<std::size_t>(page)))
        page = page == static_cast<Page>(*chosen) ? Page::none : static_cast<Page>(*chosen);
    show_renderer();
    ImGui::End();
    return picked;
}

}  // namespace eyepoint
