#include "scene/frame_block.h"
#include "scene/quadric_extremes.h"
#include "scene/quadric_facts.h"

namespace eyepoint {
namespace {

constexpr double least_octagon_px =
    40.0;  // below this, the corners cost less than the triangles that would cut them

// Works in homogeneous screen coordinates: x and y from -1 to 1 are multiplied by the depth.
class Outliner {
public:
    Outliner(const DrawnQuadric& drawn, const QuadricFrame& frame, const View& view)
        : shape_{*drawn.quadric.shape}, eye_{frame.eye} {
        const Field field = view.field();
        const glm::dmat3 axes = glm::mat3_cast(view.eye.rotation);
        from_screen_ = frame.to_shape * glm::dmat3{axes[0] * field.half().x, axes[2] * field.half().y,
                                                   axes * dvec3{field.middle().x, 1.0, field.middle().y}};
        to_screen_ = glm::inverse(from_screen_);
        // What reaches behind the eye has no bounds on the screen until the view's own planes cut it.
        if (glm::dot(dvec3{drawn.position_m}, axes[1]) > 1.05 * drawn.quadric.bound().radius_m + near_plane_m)
            return;
        cut_planes_ = shape_.planes;
        for (const dvec4 side : {dvec4{1.0, 0.0, 1.0, 0.0},
                                 {-1.0, 0.0, 1.0, 0.0},
                                 {0.0, 1.0, 1.0, 0.0},
                                 {0.0, -1.0, 1.0, 0.0},
                                 {0.0, 0.0, 1.0, -near_plane_m}}) {
            const dvec3 normal = dvec3{side} * to_screen_;
            cut_planes_.push_back(dvec4{normal, side.w - glm::dot(normal, eye_)} / glm::length(normal));
        }
    }

    // Calls visit(place, depth) for points among which are the farthest each way along the screen's
    // directions.
    template <class Visit>
    void for_each_extreme(dvec2 first, dvec2 second, const Visit& visit) const {
        const auto project = [&](const dvec3& point) {
            const dvec3 seen = to_screen_ * (point - eye_);
            visit(dvec2{seen} / seen.z, seen.z);
        };
        const QuadricExtremes extremes{shape_.form, cut_planes_.empty() ? shape_.planes : cut_planes_};
        const auto at_infinity = [&](dvec2 along) {
            return dvec4{from_screen_ * dvec3{along.y, -along.x, 0.0}, 0.0};
        };
        extremes.for_each_corner(project);
        for (const dvec2 along : {first, second})
            extremes.for_each_tangent({eye_, 1.0}, at_infinity(along), project);
        extremes.for_each_tangent(at_infinity(first), at_infinity(second), project);
    }

private:
    const QuadricShape& shape_;
    dvec3 eye_;
    glm::dmat3 from_screen_;
    glm::dmat3 to_screen_;
    std::vector<dvec4> cut_planes_;
};

}  // namespace

QuadricOutline QuadricOutline::of(const DrawnQuadric& drawn, const QuadricFrame& frame, const View& view) {
    const Outliner outliner{drawn, frame, view};
    dvec2 low{infinity};
    dvec2 high{-infinity};
    double front_m = infinity;
    outliner.for_each_extreme({1.0, 0.0}, {0.0, 1.0}, [&](dvec2 place, double depth_m) {
        low = glm::min(low, place);
        high = glm::max(high, place);
        front_m = std::min(front_m, depth_m);
    });
    const dvec2 margin = 0.2 / dvec2{view.size_px};  // for the rasteriser's rounding
    low = glm::max(low - margin, -1.0);
    high = glm::min(high + margin, 1.0);
    if (!(low.x < high.x && low.y < high.y)) return {};

    // In the rectangle's own measure, how far each corner can be cut back: anticlockwise from the low one.
    const dvec2 size = high - low;
    dvec4 cuts{0.0};
    if (const dvec2 size_px = 0.5 * size * dvec2{view.size_px};
        size_px.x * size_px.y > square(least_octagon_px)) {
        cuts = dvec4{0.5};
        outliner.for_each_extreme(1.0 / size, dvec2{1.0, -1.0} / size, [&](dvec2 place, double) {
            const dvec2 in = (place - low) / size;
            cuts = glm::min(
                cuts, dvec4{in.x + in.y, 1.0 - in.x + in.y, 2.0 - in.x - in.y, 1.0 + in.x - in.y} - 0.005);
        });
    }
    QuadricOutline outline{.front_m = static_cast<float>(0.9999 * front_m)};
    constexpr std::array<dvec2, 4> box{{{0.0, 0.0}, {1.0, 0.0}, {1.0, 1.0}, {0.0, 1.0}}};
    for (std::size_t i = 0; i < 4; ++i) {
        const double cut = cuts[static_cast<int>(i)];
        const auto add_toward = [&](std::size_t other, double share) {
            outline.corners[outline.count++] = low + size * glm::mix(box[i], box[other % 4], share);
        };
        if (cut > 0.1) add_toward(i + 3, cut);
        add_toward(i + 1, cut > 0.1 ? cut : 0.0);
    }
    return outline;
}

}  // namespace eyepoint
