#include "app/window/instruments/chart.h"

#include <fmt/format.h>

#include "app/window/instruments/chart_painter.h"
#include "app/window/widgets/gui.h"

namespace eyepoint {
namespace {

// While it lives, nothing is drawn outside the frame.
class WithinFrame {
public:
    explicit WithinFrame(const ChartFrame& frame) {
        drawing.PushClipRect({frame.corner_pt.x, frame.corner_pt.y},
                             {frame.corner_pt.x + frame.side_pt, frame.corner_pt.y + frame.side_pt}, true);
    }
    WithinFrame(const WithinFrame&) = delete;
    WithinFrame& operator=(const WithinFrame&) = delete;
    ~WithinFrame() { drawing.PopClipRect(); }

    ImDrawList& drawing = *ImGui::GetWindowDrawList();
};

constexpr ImU32 chart_black = IM_COL32(15, 18, 22, 255);

}  // namespace

ImVec2 ChartFrame::on_window(Place place) const {
    const vec2 share{glm::clamp((place - area.low) / side_of(area), -50.0, 50.0)};
    return {corner_pt.x + share.x * side_pt, corner_pt.y + (1.0f - share.y) * side_pt};
}

Place ChartFrame::place_at(ImVec2 point) const {
    return area.low +
           side_of(area) * dvec2{(point.x - corner_pt.x) / side_pt, 1.0f - (point.y - corner_pt.y) / side_pt};
}

void ChartFrame::draw_picture(const GlTexture& picture, const Area& covered) const {
    const WithinFrame within{*this};
    within.drawing.AddImage(gui_texture(picture.id()), on_window({covered.low.x, covered.high.y}),
                            on_window({covered.high.x, covered.low.y}), {0.0f, 0.0f}, {1.0f, 1.0f},
                            IM_COL32(255, 255, 255, 190));
}

void ChartFrame::draw_track(std::span<const Place> track, ImU32 colour) const {
    const WithinFrame within{*this};
    const double least_step_m = 2.5 * side_of(area) / side_pt;
    for (std::size_t from = 0, to = 1; to < track.size(); ++to) {
        if (to + 1 < track.size() && glm::distance(track[from], track[to]) < least_step_m) continue;
        if (area.distance_m(track[to]) <= glm::distance(track[from], track[to]))
            within.drawing.AddLine(on_window(track[from]), on_window(track[to]), colour, 2.0f);
        from = to;
    }
}

void ChartFrame::draw_marks(const Judge& judge) const {
    const WithinFrame within{*this};
    const std::span<const Place> marks = judge.all_marks();
    for (std::size_t i = 0; i < marks.size(); ++i) {
        const ImVec2 at = on_window(marks[i]);
        within.drawing.AddCircleFilled(at, 5.0f, chart_black);
        within.drawing.AddCircleFilled(
            at, 3.5f, i + judge.marks().size() < marks.size() ? ink::text : IM_COL32(255, 160, 40, 255));
        if (marks.size() > 1 && marks.size() < 20)
            within.drawing.AddText({at.x + 7.0f, at.y - 7.0f}, chart_black, std::to_string(i + 1).c_str());
    }
}

void ChartFrame::draw_vehicle(const Pose& pose, ImU32 colour) const {
    const WithinFrame within{*this};
    const double heading_deg = to_attitude(pose.rotation).heading_deg;
    for (const auto& [size_pt, paint] : {std::pair{10.0, chart_black}, {7.0, colour}}) {
        const double size_m = size_pt * side_of(area) / side_pt;
        const auto tip = [&](double turn_deg) {
            return on_window(Place{pose.position_m} + size_m * toward(heading_deg + turn_deg));
        };
        within.drawing.AddTriangleFilled(tip(0.0), tip(143.0), tip(-143.0), paint);
    }
}

// The greatest places come first, and a name is left out if it would lie over another.
void ChartFrame::draw_names(const MapFeatures& map) const {
    const WithinFrame within{*this};
    for (const Mast& mast : map.masts)
        if (area.distance_m(mast.place) == 0.0) {
            const ImVec2 at = on_window(mast.place);
            within.drawing.AddTriangleFilled({at.x, at.y - 7.0f}, {at.x + 3.0f, at.y}, {at.x - 3.0f, at.y},
                                             IM_COL32(200, 25, 30, 255));
        }
    std::vector<const PlaceName*> names;
    for (const PlaceName& name : map.names)
        if (area.distance_m(name.place) == 0.0) names.push_back(&name);
    std::ranges::stable_sort(names, std::greater{}, &PlaceName::rank);
    std::vector<Area> taken;
    for (const PlaceName* name : names) {
        const ImVec2 at = on_window(name->place);
        const ImVec2 size = ImGui::CalcTextSize(name->name.c_str());
        const Area box{{at.x - 0.5 * size.x, at.y - 0.5 * size.y},
                       {at.x + 0.5 * size.x, at.y + 0.5 * size.y}};
        if (std::ranges::any_of(taken, [&](const Area& other) { return overlap(box, other); })) continue;
        taken.push_back(box.grown(10.0));
        const vec2 corner{glm::floor(box.low)};
        within.drawing.AddRectFilled({corner.x - 2.0f, corner.y},
                                     {corner.x + size.x + 2.0f, corner.y + size.y},
                                     IM_COL32(255, 255, 250, 140), 3.0f);
        within.drawing.AddText({corner.x, corner.y}, chart_black, name->name.c_str());
    }
}

void ChartFrame::draw_scale_bar() const {
    const WithinFrame within{*this};
    const double decade_m = std::pow(10.0, std::floor(std::log10(0.4 * side_of(area))));
    const double decades = 0.4 * side_of(area) / decade_m;
    const double length_m = decade_m * (decades >= 5.0 ? 5.0 : decades >= 2.0 ? 2.0 : 1.0);
    const ImVec2 start{corner_pt.x + 6.0f, corner_pt.y + side_pt - 8.0f};
    within.drawing.AddRectFilled(
        start, {start.x + static_cast<float>(side_pt * length_m / side_of(area)), start.y + 3.0f},
        chart_black);
    const std::string label =
        length_m < 1000.0 ? fmt::format("{:g} m", length_m) : fmt::format("{:g} km", length_m / 1000.0);
    within.drawing.AddText({start.x, start.y - 16.0f}, chart_black, label.c_str());
}

ChartFrame Chart::draw(const std::shared_ptr<const World>& world, const Area& area, float side_pt) {
    constexpr double margin = 1.6;  // so that it can move some way before it is painted again
    if (painting_.valid() && painting_.wait_for(std::chrono::seconds{0}) == std::future_status::ready) {
        const Sheet sheet = painting_.get();
        painted_ = sheet.area;
        texture_.emplace(TextureDescription{.size = sheet.picture.size(), .wrap = GL_CLAMP_TO_EDGE})
            .write(sheet.picture, ivec2{0}, 0);
        texture_->bind(Unit::scratch, {.smooth = true});
    }
    const bool serves = texture_ && std::abs(side_of(painted_) / side_of(area) - margin) < 0.01 &&
                        glm::distance(painted_.centre(), area.centre()) < 0.2 * side_of(area);
    if (!serves && !painting_.valid())
        painting_ = std::async(std::launch::async,
                               [world, wider = Area::around(area.centre(), 0.5 * margin * side_of(area)),
                                texels = side_pt > 300.0f ? 640 : 224] {
                                   return Sheet{wider, paint_chart(*world, wider, texels)};
                               });

    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ChartFrame frame{area, {corner.x, corner.y}, side_pt};
    ImGui::InvisibleButton("##chart", {side_pt, side_pt});
    if (texture_)
        WithinFrame{frame}.drawing.AddImage(
            gui_texture(texture_->id()), frame.on_window({painted_.low.x, painted_.high.y}),
            frame.on_window({painted_.high.x, painted_.low.y}), {0.0f, 1.0f}, {1.0f, 0.0f});
    return frame;
}

}  // namespace eyepoint
