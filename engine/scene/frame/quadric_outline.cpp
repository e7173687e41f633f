#include "scene/frame/frame_block.h"
#include "scene/frame/quadric_facts.h"
#include "scene/objects/clip_polygon.h"
#include "scene/objects/quadric_extremes.h"

namespace eyepoint {
namespace {

constexpr double second_triangle_px = 20.0;  // what one more costs, besides the pixels along its edge
constexpr double least_trimmed_px = 40.0;    // below this, triangles cost more than the pixels that they save

// Works in homogeneous screen coordinates: x and y from -1 to 1 are multiplied by the depth.
class Outliner {
public:
    Outliner(const DrawnQuadric& drawn, const QuadricFrame& frame, const DrawList& list)
        : shape_{*drawn.quadric.shape}, eye_{frame.eye} {
        const Field field = list.view.field();
        const glm::dmat3 axes = glm::mat3_cast(list.view.eye.rotation);
        from_screen_ = frame.to_shape * glm::dmat3{axes[0] * field.half().x, axes[2] * field.half().y,
                                                   axes * dvec3{field.middle().x, 1.0, field.middle().y}};
        to_screen_ = glm::inverse(from_screen_);
        // What reaches behind the eye has no bounds on the screen until the view's own planes cut it.
        if (front_m() < near_plane_m)
            for (const dvec4 side : {dvec4{1.0, 0.0, 1.0, 0.0},
                                     {-1.0, 0.0, 1.0, 0.0},
                                     {0.0, 1.0, 1.0, 0.0},
                                     {0.0, -1.0, 1.0, 0.0},
                                     {0.0, 0.0, 1.0, -near_plane_m}})
                cut(dvec3{side} * to_screen_, side.w);
        if (drawn.quadric.ground && list.options().culling)
            if (const std::optional<dvec3> horizon =
                    list.ground.horizon.plane_over(drawn.position_m, drawn.quadric.bound().radius_m))
                cut(*horizon * glm::inverse(frame.to_shape), 0.0);
        extremes().for_each_corner([&](const dvec3& point) { corners_.push_back(on_screen(point)); });
    }

    // Of its box, or of its whole ellipsoid.
    [[nodiscard]] double front_m() const {
        const dvec3 depth_m = glm::transpose(to_screen_)[2];
        const double of_box =
            glm::dot(depth_m, glm::mix(shape_.high, shape_.low, glm::greaterThan(depth_m, dvec3{0.0})));
        return 0.9999 * ((shape_.is_ellipsoid() ? std::max(of_box, -glm::length(depth_m)) : of_box) -
                         glm::dot(depth_m, eye_));
    }

    // Calls visit(place) for points among which are the farthest each way along two of the screen's
    // directions.
    template <class Visit>
    void for_each_extreme(dvec2 first, dvec2 second, const Visit& visit) const {
        std::ranges::for_each(corners_, visit);
        for (const dvec2 along : {first, second})
            extremes().for_each_tangent({eye_, 1.0}, {from_screen_ * dvec3{along.y, -along.x, 0.0}, 0.0},
                                        [&](const dvec3& point) { visit(on_screen(point)); });
    }

private:
    [[nodiscard]] QuadricExtremes extremes() const {
        return {shape_.form, cut_planes_.empty() ? shape_.planes : cut_planes_};
    }

    [[nodiscard]] dvec2 on_screen(const dvec3& point) const {
        const dvec3 seen = to_screen_ * (point - eye_);
        return dvec2{seen} / seen.z;
    }

    void cut(const dvec3& normal, double at_eye) {
        if (cut_planes_.empty()) cut_planes_ = shape_.planes;
        cut_planes_.push_back(dvec4{normal, at_eye - glm::dot(normal, eye_)} / glm::length(normal));
    }

    const QuadricShape& shape_;
    dvec3 eye_;
    glm::dmat3 from_screen_;
    glm::dmat3 to_screen_;
    std::vector<dvec4> cut_planes_;
    std::vector<dvec2> corners_;
};

// Works in a rectangle that holds the quadric, from 0 to 1 each way.
class Trimmer {
public:
    Trimmer(const Outliner& outliner, dvec2 low, dvec2 size) : outliner_{outliner}, low_{low}, size_{size} {}

    // The least of x - lean y and of x + lean y, and then the greatest of each.
    [[nodiscard]] dvec4 reach(double lean) const {
        dvec2 least{infinity};
        dvec2 most{-infinity};
        outliner_.for_each_extreme(dvec2{1.0, -lean} / size_, dvec2{1.0, lean} / size_, [&](dvec2 place) {
            const dvec2 in = (place - low_) / size_;
            least = glm::min(least, in.x + dvec2{-lean, lean} * in.y);
            most = glm::max(most, in.x + dvec2{-lean, lean} * in.y);
        });
        return {glm::max(least - 0.01, {-lean, 0.0}), glm::min(most + 0.01, {1.0, 1.0 + lean})};
    }

    // On the rectangle's foot. Round an ellipse it is under a third larger than the rectangle.
    [[nodiscard]] std::array<vec2, 3> triangle() const {
        constexpr double lean = 0.577;
        const dvec4 feet = reach(lean);
        return {
            {{feet[0], 0.0}, {feet[3], 0.0}, {0.5 * (feet[0] + feet[3]), 0.5 * (feet[3] - feet[0]) / lean}}};
    }

    void trim(QuadricOutline& outline, double lean) const {
        const dvec4 limits = reach(lean);
        for (int side = 0; side < 4; ++side) {
            const auto inside = [&](vec2 at) {
                return (at.x + (side % 2 == 0 ? -lean : lean) * at.y - limits[side]) *
                       (side < 2 ? 1.0 : -1.0);
            };
            const QuadricOutline whole = outline;
            if (std::none_of(whole.corners.begin(), whole.corners.begin() + whole.count,
                             [&](vec2 at) { return inside(at) < -0.06; }))
                continue;
            outline.count = 0;
            clip_polygon(std::span{whole.corners}.first(whole.count), inside,
                         [&](vec2 at) { outline.corners.at(outline.count++) = at; });
        }
    }

private:
    const Outliner& outliner_;
    dvec2 low_;
    dvec2 size_;
};

}  // namespace

QuadricOutline QuadricOutline::of(const DrawnQuadric& drawn, const QuadricFrame& frame,
                                  const DrawList& list) {
    const View& view = list.view;
    const Outliner outliner{drawn, frame, list};
    dvec2 low{infinity};
    dvec2 high{-infinity};

    outliner.for_each_extreme({1.0, 0.0}, {0.0, 1.0}, [&](dvec2 place) {
        low = glm::min(low, place);
        high = glm::max(high, place);
    });
    const dvec2 margin = 0.2 / dvec2{view.size_px};  // for the rasteriser's rounding
    low = glm::max(low - margin, -1.0);
    high = glm::min(high + margin, 1.0);
    if (!(low.x < high.x && low.y < high.y)) return {};

    QuadricOutline outline{{{{0.0f, 0.0f}, {1.0f, 0.0f}, {1.0f, 1.0f}, {0.0f, 1.0f}}},
                           4,
                           static_cast<float>(outliner.front_m())};
    const dvec2 size = high - low;
    const dvec2 size_px = 0.5 * size * dvec2{view.size_px};
    const double area_px = size_px.x * size_px.y;
    const Trimmer trimmer{outliner, low, size};
    if (area_px > square(least_trimmed_px)) {
        trimmer.trim(outline, 1.0);
        if (!drawn.quadric.shape->is_ellipsoid()) trimmer.trim(outline, 0.4);  // it may well come to a peak
    } else if (const std::array<vec2, 3> triangle = trimmer.triangle();
               (0.5 * (triangle[1].x - triangle[0].x) * triangle[2].y - 1.0) * area_px <
               second_triangle_px + 2.0 * (size_px.x + size_px.y)) {
        std::ranges::copy(triangle, outline.corners.begin());
        outline.count = triangle.size();
    }
    for (vec2& corner : std::span{outline.corners}.first(outline.count)) corner = low + size * dvec2{corner};
    return outline;
}

}  // namespace eyepoint
