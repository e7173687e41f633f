// An eye, and what it can see.
#pragma once

#include <array>
#include <optional>

#include "core/body.h"
#include "core/frames.h"

namespace eyepoint {

// The picture's edges, as tangents of their angles right of and above the optical axis.
struct Field {
    dvec2 low{-1.0};
    dvec2 high{1.0};

    [[nodiscard]] dvec2 middle() const { return 0.5 * (low + high); }
    [[nodiscard]] dvec2 half() const { return 0.5 * (high - low); }
    // From -1 to 1 across and up the picture, for a point ahead in the eye's own axes.
    [[nodiscard]] dvec2 on_screen(const dvec3& point) const {
        return (dvec2{point.x, point.z} / point.y - middle()) / half();
    }
};

struct View {
    // One channel of several. They all choose detail by one focal length, so that their edges meet.
    struct Channel {
        Field field;
        double detail_focal_px = 1.0;
    };

    Pose eye;
    double fov_deg = 70.0;  // horizontal and centred, with square pixels; a channel has its own field
    ivec2 size_px{1280, 720};
    std::optional<Channel> channel;

    [[nodiscard]] Field field() const {
        if (channel) return channel->field;
        const dvec2 half =
            std::tan(0.5 * glm::radians(fov_deg)) * dvec2{size_px} / static_cast<double>(size_px.x);
        return {-half, half};
    }
    [[nodiscard]] double focal_px() const { return 0.5 * size_px.x / field().half().x; }
    [[nodiscard]] double detail_focal_px() const { return channel ? channel->detail_focal_px : focal_px(); }
};

// The four planes through the eye and the screen's edges. It takes positions as Curvature::seen_from gives
// them.
class Frustum {
public:
    explicit Frustum(const View& view) {
        const auto [low, high] = view.field();
        inward_ = {{{1.0, -low.x, 0.0}, {-1.0, high.x, 0.0}, {0.0, -low.y, 1.0}, {0.0, high.y, -1.0}}};
        for (dvec3& normal : inward_) normal = view.eye.rotation * glm::normalize(normal);
    }

    [[nodiscard]] const std::array<dvec3, 4>& inward() const { return inward_; }
    [[nodiscard]] bool touches_box(const dvec3& centre_m, const dvec3& half_size_m) const {
        return std::ranges::all_of(inward_, [&](const dvec3& normal) {
            return glm::dot(normal, centre_m) >= -glm::dot(glm::abs(normal), half_size_m);
        });
    }
    [[nodiscard]] bool holds_box(const dvec3& centre_m, const dvec3& half_size_m) const {
        return touches_box(centre_m, -half_size_m);
    }

private:
    std::array<dvec3, 4> inward_;
};

}  // namespace eyepoint
