#include "app/window/instruments/route_map.h"

#include "app/window/widgets/widgets.h"

namespace eyepoint {
namespace {

constexpr int map_squares = 32;
constexpr float map_pt = 128.0f;

// Holds the whole path. Its size and place go in steps, so that it is seldom shaded again.
Area area_round(const Tracks& tracks, Place rover) {
    Area driven{rover, rover};
    for (const auto& run : tracks.runs()) {
        const Place start{run->prints.front().middle_m};
        driven = {glm::min(driven.low, start), glm::max(driven.high, start)};
    }
    const dvec2 size_m = driven.high - driven.low;
    const double side_m =
        std::exp2(std::ceil(std::log2(std::max(1.5 * std::max(size_m.x, size_m.y), 256.0))));
    return Area::around(glm::round(driven.centre() * 4.0 / side_m) * side_m / 4.0, 0.5 * side_m);
}

}  // namespace

// Lit from the north-west, as maps are.
void RouteMap::shade(const Terrain& terrain, const Area& area) {
    area_ = area;
    const double step_m = (area.high.x - area.low.x) / map_squares;
    const Image<double> heights_m =
        terrain.patch(area.low - step_m, step_m, ivec2{map_squares + 3}).heights_m;
    shades_ = Image<float>::from(ivec2{map_squares + 1}, [&](int x, int y) {
        return static_cast<float>(
            saturate(0.35 + 0.3 * (heights_m(x + 2, y) - heights_m(x, y + 2)) / step_m));
    });
}

void RouteMap::draw(const Simulator& simulator) {
    if (simulator.vehicle() == nullptr || simulator.seat_plan().type().flies) return;
    if (ImGui::GetIO().DisplaySize.x < 1100.0f || ImGui::GetIO().DisplaySize.y < 520.0f)
        return;  // it would hide the rest
    const Pose& pose = simulator.vehicle()->body().pose;
    const Place rover{pose.position_m};
    if (const Area area = area_round(simulator.entity(simulator.seat()).tracks, rover);
        area.low != area_.low || area.high != area_.high)
        shade(simulator.world().terrain(), area);

    begin_overlay("Map", {1.0f, 1.0f});
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const auto on_map = [&](Place place) {
        const vec2 share{(place - area_.low) / (area_.high - area_.low)};
        return ImVec2{corner.x + share.x * map_pt, corner.y + (1.0f - share.y) * map_pt};
    };
    const double side_m = area_.high.x - area_.low.x;
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    const auto grey = [&](int x, int y) {
        return ImU32{ImColor{shades_(x, y), shades_(x, y), shades_(x, y)}};
    };
    const auto post = [&](int x, int y) { return on_map(area_.low + dvec2{x, y} * (side_m / map_squares)); };
    for (int y = 0; y < map_squares; ++y)
        for (int x = 0; x < map_squares; ++x)
            drawing.AddRectFilledMultiColor(post(x, y + 1), post(x + 1, y), grey(x, y + 1),
                                            grey(x + 1, y + 1), grey(x + 1, y), grey(x, y));

    for (const auto& run : simulator.entity(simulator.seat()).tracks.runs()) {
        if (run->wheel != 0) continue;
        const std::size_t stride =
            ceil_to_int(side_m / map_pt / TrackRun::spacing_m) > 8 ? TrackRun::most_prints : 8;
        for (std::size_t i = 0; i + 1 < run->prints.size(); i += stride)
            drawing.AddLine(on_map(Place{run->prints[i].middle_m}),
                            on_map(Place{run->prints[std::min(i + stride, run->prints.size() - 1)].middle_m}),
                            ink::amber, 1.5f);
    }
    // It goes in steps, so that the map is seldom painted again.
    const double heading_deg = 5.0 * std::round(to_attitude(pose.rotation).heading_deg / 5.0);
    const double step_m = 0.5 * side_m / map_pt;
    const auto tip = [&](double turn_deg) {
        return on_map(step_m * glm::round(rover / step_m) + 0.045 * side_m * toward(heading_deg + turn_deg));
    };
    drawing.AddTriangleFilled(tip(0.0), tip(145.0), tip(-145.0), IM_COL32(140, 200, 255, 255));
    ImGui::Dummy({map_pt, map_pt});
    ImGui::TextDisabled("%.0f m, north up", side_m);
    ImGui::End();
}

}  // namespace eyepoint
