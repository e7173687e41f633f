#include "app/window/marks.h"

#include <imgui.h>

namespace eyepoint {
namespace {

constexpr std::size_t most_spheres = 250;  // the nearest

class Pen {
public:
    Pen(Curvature curvature, const View& view, int left_px)
        : curvature_{curvature}, view_{view}, left_px_{left_px} {}

    // The part of it that lies within the view.
    void line(const dvec3& from_m, const dvec3& to_m, ImU32 colour, float width_pt = 1.0f) const {
        std::array ends{seen(from_m), seen(to_m)};
        for (const dvec3& inward : frustum_.inward()) {
            const dvec2 inside{glm::dot(inward, ends[0]), glm::dot(inward, ends[1])};
            if (inside.x <= 0.0 && inside.y <= 0.0) return;
            if (inside.x < 0.0 || inside.y < 0.0)
                ends[inside.x < 0.0 ? 0 : 1] = glm::mix(ends[0], ends[1], inside.x / (inside.x - inside.y));
        }
        ImGui::GetBackgroundDrawList()->AddLine(on_window(ends[0]), on_window(ends[1]), colour, width_pt);
    }

    // Its equator, and its outline from here.
    void sphere(const Sphere& sphere, ImU32 colour) const {
        circle(sphere.centre_m, sphere.radius_m * right_axis, sphere.radius_m * forward_axis, colour);
        const dvec3 to_eye_m = view_.eye.position_m - sphere.centre_m;
        const double sine = sphere.radius_m / glm::length(to_eye_m);
        if (sine >= 1.0) return;
        const dvec3 across = glm::normalize(glm::cross(to_eye_m, dvec3{1e-6, 0.0, 1.0}));
        const double radius_m = sphere.radius_m * std::sqrt(1.0 - square(sine));
        circle(sphere.centre_m + square(sine) * to_eye_m, radius_m * across,
               radius_m * glm::normalize(glm::cross(across, to_eye_m)), colour);
    }

    void frustum(const View& frozen, ImU32 colour) const {
        const auto [low, high] = frozen.field();
        const std::array<dvec3, 4> corners{
            {{low.x, 1.0, low.y}, {high.x, 1.0, low.y}, {high.x, 1.0, high.y}, {low.x, 1.0, high.y}}};
        for (std::size_t i = 0; i < corners.size(); ++i) {
            line(frozen.eye.apply(0.1 * corners[i]), frozen.eye.apply(2000.0 * corners[i]), colour);
            for (const double depth_m : {2.0, 20.0, 200.0, 2000.0})
                line(frozen.eye.apply(depth_m * corners[i]), frozen.eye.apply(depth_m * corners[(i + 1) % 4]),
                     colour);
        }
    }

private:
    [[nodiscard]] dvec3 seen(const dvec3& position_m) const {
        return curvature_.seen_from(view_.eye.position_m, position_m);
    }

    [[nodiscard]] ImVec2 on_window(const dvec3& seen_m) const {
        dvec3 ahead_m = glm::conjugate(view_.eye.rotation) * seen_m;
        ahead_m.y = std::max(ahead_m.y, 1e-9);
        const vec2 at_px{(0.5 + dvec2{0.5, -0.5} * view_.field().on_screen(ahead_m)) * dvec2{view_.size_px} +
                         dvec2{left_px_, 0.0}};
        const ImVec2 scale = ImGui::GetIO().DisplayFramebufferScale;
        return {at_px.x / scale.x, at_px.y / scale.y};
    }

    void circle(const dvec3& centre_m, const dvec3& u_m, const dvec3& v_m, ImU32 colour) const {
        constexpr int sides = 24;
        const auto point = [&](int side) {
            const dvec2 turned = toward(360.0 * side / sides);
            return centre_m + turned.x * u_m + turned.y * v_m;
        };
        for (int side = 0; side < sides; ++side) line(point(side), point(side + 1), colour);
    }

    Curvature curvature_;
    const View& view_;
    int left_px_;
    Frustum frustum_{view_};
};

void mark_culling(const Pen& pen, const dvec3& eye_m, const Inspector& inspector, const FrameFacts& facts) {
    std::vector<TestedSphere> nearest(std::min(facts.walk.spheres.size(), most_spheres));
    const auto distance_m = [&](const TestedSphere& tested) {
        return glm::distance(tested.sphere.centre_m, eye_m);
    };
    std::ranges::partial_sort_copy(facts.walk.spheres, nearest, {}, distance_m, distance_m);
    for (const TestedSphere& tested : nearest)
        pen.sphere(tested.sphere, tested.culled ? IM_COL32(255, 90, 70, 170) : IM_COL32(130, 255, 150, 150));
    for (const View& frozen : inspector.frozen()) pen.frustum(frozen, IM_COL32(255, 225, 90, 255));
    if (const std::optional<Sphere>& sphere = inspector.pointed_at()) pen.sphere(*sphere, IM_COL32_WHITE);
}

// The next is orange, and up to three more are faint.
void mark_task(const Pen& pen, const Judge& judge, const Terrain& terrain) {
    constexpr float width_pt = 2.0f;
    const auto on_ground = [&](Place place) { return dvec3{place, terrain.height_m(place)}; };
    const double pole_m = std::clamp(judge.plan().height_m(), 3.0, 15.0);
    const TaskPlan& plan = judge.plan();
    ImU32 colour = IM_COL32(255, 160, 40, 255);
    for (const Place& mark : judge.marks().first(std::min(judge.marks().size(), std::size_t{4}))) {
        const bool aloft = plan.kind == TaskKind::circuit && &mark != &judge.all_marks().back();
        const dvec3 top_m = aloft ? dvec3{mark, on_ground(plan.start.place).z + plan.height_m()}
                                  : on_ground(mark) + pole_m * up_axis;
        pen.line(on_ground(mark), top_m, colour, width_pt);
        if (aloft) pen.sphere({top_m, 15.0}, colour);
        for (int side = 0; side < 12; ++side)
            pen.line(on_ground(mark + 1.5 * toward(30.0 * side)),
                     on_ground(mark + 1.5 * toward(30.0 * side + 30.0)), colour, width_pt);
        colour = IM_COL32(255, 255, 255, 150);
    }
}

}  // namespace

void mark_view(const View& view, int left_px, const Simulator& simulator, const Inspector& inspector,
               const FrameFacts& facts) {
    const World& world = simulator.world();
    const Pen pen{simulator.curvature(), view, left_px};
    mark_culling(pen, view.eye.position_m, inspector, facts);
    if (const Judge* judge = simulator.judge(); judge != nullptr && !judge->score().finished)
        mark_task(pen, *judge, world.terrain());
}

void mask_round_driver_window(const View& view) {
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    const vec2 border =
        0.5f * vec2{size.x, size.y} * vec2{1.0 - driver_window_tangents() / view.field().half()};
    ImDrawList& mask = *ImGui::GetBackgroundDrawList();
    for (const auto& [low, high] : {std::pair{ImVec2{}, ImVec2{size.x, border.y}},
                                    {{0.0f, size.y - border.y}, size},
                                    {{}, {border.x, size.y}},
                                    {{size.x - border.x, 0.0f}, size}})
        mask.AddRectFilled(low, high, IM_COL32(22, 22, 24, 255));
}

}  // namespace eyepoint
