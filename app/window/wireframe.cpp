#include "app/window/wireframe.h"

#include <imgui.h>

namespace eyepoint {
namespace {

constexpr std::size_t most_spheres = 250;  // the nearest

class Pen {
public:
    Pen(Curvature curvature, const View& view, int left_px)
        : curvature_{curvature}, view_{view}, left_px_{left_px} {}

    // The part of it that lies within the view.
    void line(const dvec3& from_m, const dvec3& to_m, ImU32 colour) const {
        std::array ends{seen(from_m), seen(to_m)};
        for (const dvec3& inward : frustum_.inward()) {
            const dvec2 inside{glm::dot(inward, ends[0]), glm::dot(inward, ends[1])};
            if (inside.x <= 0.0 && inside.y <= 0.0) return;
            if (inside.x < 0.0 || inside.y < 0.0)
                ends[inside.x < 0.0 ? 0 : 1] = glm::mix(ends[0], ends[1], inside.x / (inside.x - inside.y));
        }
        ImGui::GetBackgroundDrawList()->AddLine(on_window(ends[0]), on_window(ends[1]), colour);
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

}  // namespace

void draw_wireframe(const Inspector& inspector, const FrameFacts& facts, Curvature curvature,
                    const View& view, int left_px) {
    const Pen pen{curvature, view, left_px};
    std::vector<TestedSphere> nearest(std::min(facts.walk.spheres.size(), most_spheres));
    const auto distance_m = [&](const TestedSphere& tested) {
        return glm::distance(tested.sphere.centre_m, view.eye.position_m);
    };
    std::ranges::partial_sort_copy(facts.walk.spheres, nearest, {}, distance_m, distance_m);
    for (const TestedSphere& tested : nearest)
        pen.sphere(tested.sphere, tested.culled ? IM_COL32(255, 90, 70, 170) : IM_COL32(130, 255, 150, 150));
    for (const View& frozen : inspector.frozen()) pen.frustum(frozen, IM_COL32(255, 225, 90, 255));
    if (const std::optional<Sphere>& sphere = inspector.pointed_at()) pen.sphere(*sphere, IM_COL32_WHITE);
}

}  // namespace eyepoint
