#include "app/window/panels/site_page.h"

#include <fmt/format.h>

#include "app/window/widgets/widgets.h"
#include "core/text.h"
#include "scene/sky/calendar.h"

namespace eyepoint {
namespace {

struct ShownLayer {
    std::string_view title;
    std::string_view unit;
    MapLayer layer;
    bool over_a_day = false;  // a solar day, which on the Moon is a month
    bool gap = false;
};

// The Earth's come last, to be left out on the Earth.
constexpr auto shown_layers = std::to_array<ShownLayer>({
    {"None", "", MapLayer::height},
    {"Height", "m", MapLayer::height},
    {"Slope", "deg", MapLayer::slope},
    {"Sunlit now", "%", MapLayer::sunlit},
    {"Sunlit, mean", "%", MapLayer::sunlit, true},
    {"Longest dark", "h", MapLayer::sunlit, true, true},
    {"Earth in sight now", "%", MapLayer::earth_visible},
    {"Earth in sight, mean", "%", MapLayer::earth_visible, true},
});

double solar_day_h(Body body) { return body == Body::moon ? 708.7 : 24.0; }

// It grows lighter all the way, so it reads in grey and to the colour-blind too.
Rgba8 ramp_colour(float share) {
    constexpr std::array<vec3, 5> stops{{{0.2f, 0.05f, 0.42f},
                                         {0.15f, 0.33f, 0.7f},
                                         {0.08f, 0.6f, 0.58f},
                                         {0.5f, 0.8f, 0.25f},
                                         {1.0f, 0.9f, 0.2f}}};
    const float at = 3.9999f * saturate(share);
    const auto stop = static_cast<std::size_t>(at);
    return to_rgba8({glm::mix(stops.at(stop), stops.at(stop + 1), glm::fract(at)), 1.0f});
}

// A real place's sun is made up unless the scene has a date, and a mean of that would mislead.
bool borrows_todays_sky(const Scene& scene) { return scene.elevation && !scene.days_after_2000; }

double days_after_2000_now() {
    return days_after_2000_of(std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now()));
}

std::vector<SkyDisc> discs_from_now(const Simulator& simulator, const ShownLayer& layer, double every_h) {
    SunClock clock = simulator.sun_clock();
    Sun sun = simulator.environment().sun;
    if (const Scene& scene = simulator.scene(); layer.over_a_day && borrows_todays_sky(scene)) {
        const Almanac today = Almanac::of(scene.world->body(), scene.origin, days_after_2000_now());
        clock = {scene.world->body(), scene.origin, today.heavens, days_after_2000_now()};
        sun = today.sun;
        clock.advance(3600.0 * every_h, sun);
    }
    std::vector<SkyDisc> discs(layer.over_a_day ? 360 : 1);
    for (SkyDisc& disc : discs) {
        const Heavens heavens = clock.heavens().value_or(simulator.world().plan().heavens);
        disc = layer.layer == MapLayer::sunlit
                   ? SkyDisc{sun}
                   : SkyDisc::along(heavens.toward_earth, heavens.earth_radius_rad);
        clock.advance(3600.0 * every_h, sun);
    }
    return discs;
}

void draw_clock(Simulator& simulator) {
    const bool moon = simulator.world().body() == Body::moon;
    const double day_s = 3600.0 * solar_day_h(simulator.world().body());
    heading(moon ? "The month" : "The day");
    if (simulator.recording() != nullptr) return plain_text("A replay has its own sun.", ink::faint);
    const double unit_s = moon ? 86'400.0 : 3600.0;
    const double whole_s = day_s * std::floor(simulator.sun_clock().reading_s() / day_s);
    double reading = (simulator.sun_clock().reading_s() - whole_s) / unit_s;
    if (slider(moon ? "Day" : "Hour", reading, {0.0, std::floor(10.0 * day_s / unit_s - 0.5) / 10.0, "%.1f"},
               {"Since the scene began. Drag it to move the sun"}))
        simulator.turn_sky(whole_s + reading * unit_s - simulator.sun_clock().reading_s());
    double& rate = simulator.environment().sun_rate;
    if (button(rate == 0.0 ? "Run" : "Stop", {"The sun goes right round in a minute"}))
        rate = rate == 0.0 ? std::round(day_s / 60.0) : 0.0;
}

}  // namespace

void SitePage::begin_map(const Simulator& simulator) {
    constexpr int pixels = 128;
    begun_ = wanted_;
    const ShownLayer& layer = shown_layers.at(begun_.layer);
    const double every_h = solar_day_h(simulator.world().body()) / 360.0;
    const SiteMapRequest request{layer.layer,
                                 begun_.centre,
                                 2.0 * begun_.reach_m / pixels,
                                 pixels,
                                 begun_.mast_m,
                                 simulator.curvature(),
                                 discs_from_now(simulator, layer, every_h),
                                 every_h};
    mapping_ = std::async(std::launch::async, [request, layer, index = begun_.layer,
                                               world = simulator.scene().world] {
        SiteMap map = map_site(world->terrain(), request);
        Shown shown{.values = std::move(layer.gap ? map.longest_gap_h : map.values), .layer = index};
        if (layer.unit == "%")
            for (float& share : shown.values.values()) share *= 100.0f;
        const auto [least, most] = std::ranges::minmax(shown.values.values());
        shown.range = layer.layer == MapLayer::slope ? vec2{0.0f, 30.0f}
                      : layer.unit == "%"            ? vec2{0.0f, 100.0f}
                                                     : vec2{std::floor(least), std::floor(most) + 1.0f};
        shown.overlay = std::make_shared<const GroundOverlay>(GroundOverlay{
            request.area(), Image<Rgba8>::from(shown.values.size(), [&](int x, int y) {
                return ramp_colour((shown.values(x, y) - shown.range[0]) / (shown.range[1] - shown.range[0]));
            })});
        return shown;
    });
}

void SitePage::follow(const Simulator& simulator, Place here) {
    here_ = here;
    if (wanted_.layer == 0) {
        shown_ = {};
        wanted_.centre = here;
    }
    if (mapping_.valid()) {
        if (mapping_.wait_for(std::chrono::seconds{0}) != std::future_status::ready) return;
        shown_ = mapping_.get();
    }
    const ShownLayer& layer = shown_layers.at(wanted_.layer);
    const bool of_now = layer.unit == "%" && !layer.over_a_day;
    wanted_.sun = of_now ? simulator.environment().sun : Sun{};
    if (glm::any(glm::greaterThan(glm::abs(here - wanted_.centre), dvec2{0.8 * wanted_.reach_m})))
        wanted_.centre = here;
    if (wanted_.layer != 0 && (wanted_ != begun_ || !shown_.overlay)) begin_map(simulator);
}

void SitePage::draw_legend() const {
    const ShownLayer& layer = shown_layers.at(shown_.layer);
    constexpr int bands = 48;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float band_pt = ImGui::GetContentRegionAvail().x / bands;
    for (int band = 0; band < bands; ++band) {
        const Rgba8 colour = ramp_colour(static_cast<float>(band) / (bands - 1));
        const float left_pt = corner.x + static_cast<float>(band) * band_pt;
        ImGui::GetWindowDrawList()->AddRectFilled({left_pt, corner.y},
                                                  {left_pt + band_pt + 0.5f, corner.y + 12.0f},
                                                  IM_COL32(colour.r, colour.g, colour.b, 255));
    }
    ImGui::Dummy({0.0f, 12.0f});
    plain_text(fmt::format("{:g} {}", shown_.range[0], layer.unit));
    text_at_right(fmt::format("{:g} {}", shown_.range[1], layer.unit), ink::text);
    const Area& area = shown_.overlay->area;
    const dvec2 at = dvec2{here_.x - area.low.x, area.high.y - here_.y} / (area.high - area.low) *
                     dvec2{shown_.values.size()};
    if (area.distance_m(here_) == 0.0)
        plain_text(
            fmt::format("Here: {} {}", fixed_point(shown_.values.smooth(vec2{at} - 0.5f), 1), layer.unit),
            ink::amber);
}

void SitePage::draw(Simulator& simulator) {
    begin_side_window("Site", true);
    heading("Site");
    std::vector<std::string> titles;
    for (const ShownLayer& layer : shown_layers)
        if (layer.layer != MapLayer::earth_visible || simulator.world().body() == Body::moon)
            titles.emplace_back(layer.title);
    wanted_.layer =
        drop_down("Layer", shown_layers.at(wanted_.layer).title, titles,
                  {"What is laid over the ground and the map. A mean is over one turn of the sun, from now"})
            .value_or(wanted_.layer);
    slider("Reach", wanted_.reach_m, {20.0, 100'000.0, "%.0f m", true},
           {"From the middle of the layer to each side"});
    slider("Mast", wanted_.mast_m, {0.0, 30.0, "%.1f m"},
           {"The height from which the sun and the Earth are looked for"});
    if (shown_.overlay && shown_.layer == wanted_.layer)
        draw_legend();
    else if (wanted_.layer != 0)
        plain_text("Mapping...", ink::faint);
    if (const ShownLayer& layer = shown_layers.at(wanted_.layer); layer.layer != MapLayer::height &&
                                                                  layer.layer != MapLayer::slope &&
                                                                  borrows_todays_sky(simulator.scene())) {
        ImGui::PushTextWrapPos();
        plain_text(layer.over_a_day
                       ? "This is of the real sky, from today on."
                       : "The scene has no date, so this sky is made up. Give [sun] a date for the real one.",
                   ink::amber);
        ImGui::PopTextWrapPos();
    }
    draw_clock(simulator);
    ImGui::End();
}

}  // namespace eyepoint
