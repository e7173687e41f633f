#include "reference/quadric/sketch.h"

namespace eyepoint::scan {
namespace {

enum class Drawn : std::size_t {
    limb,
    curves,
    visibility_lines,
    intersection_lines,
    bands,
    boundaries,
    extrema
};
constexpr std::array<std::string_view, 10> kind_names{"limb",
                                                      "intersection curves",
                                                      "visibility lines",
                                                      "intersection lines",
                                                      "z-bands",
                                                      "visible boundaries",
                                                      "extrema",
                                                      "contact points",
                                                      "intersection points",
                                                      "triplet points"};

class Pen {
public:
    Pen(dvec2 low, dvec2 high) : low_{low}, high_{high} {}

    void draw(Drawn kind, dvec2 from, dvec2 to) {
        const auto near = [&](dvec2 point) { return point == glm::clamp(point, low_ - 1.0, high_ + 1.0); };
        if (near(from) && near(to)) sketch.strokes.push_back({static_cast<std::size_t>(kind), from, to});
    }

    // Between two scan lines, in short steps.
    template <class XAt>
    void follow(Drawn kind, double top, double bottom, const XAt& x_at) {
        constexpr int steps = 48;
        const auto point = [&](int step) {
            const double z =
                std::lerp(top, bottom, std::clamp(0.5 - 0.5 * std::cos(pi * step / steps), 1e-7, 1.0 - 1e-7));
            return dvec2{x_at(z), z};
        };
        for (int step = 0; step < steps; ++step) draw(kind, point(step), point(step + 1));
    }

    void conic(Drawn kind, const Conic& conic) {
        std::vector<double> stops{low_.y, high_.y};
        for (const dvec3& extremum : conic.extrema())
            if (extremum.y > low_.y && extremum.y < high_.y) stops.push_back(extremum.y);
        std::ranges::sort(stops);
        for (std::size_t i = 1; i < stops.size(); ++i)
            for (const int branch : {0, 1})
                follow(kind, stops[i - 1], stops[i], [&](double z) { return conic.intercepts(z)[branch]; });
    }

    void line(Drawn kind, const dvec3& line) {
        const dvec2 along = glm::normalize(dvec2{line.y, -line.x});
        const dvec2 start = -line.z * dvec2{line} / glm::dot(dvec2{line}, dvec2{line});
        Chord chord{-infinity, infinity};
        for (const int axis : {0, 1}) {
            chord.cut(start[axis] - low_[axis], along[axis]);
            chord.cut(high_[axis] - start[axis], -along[axis]);
        }
        if (!chord.empty()) draw(kind, start + chord.enter * along, start + chord.leave * along);
    }

    Sketch sketch{kind_names};

private:
    dvec2 low_;
    dvec2 high_;
};

}  // namespace

Sketch sketch_of(const EyeObject& object, ivec2 size_px) {
    const ImageCurves curves{object};
    const std::vector<KeyPoint> points = visible_key_points(curves);
    if (points.empty()) return {};
    // Lines are drawn only round about the object.
    const double reach_px = 0.6 * (points.back().place.y - points.front().place.y);
    dvec2 low{infinity};
    dvec2 high{-infinity};
    for (const KeyPoint& point : points) {
        low = glm::min(low, point.place - dvec2{reach_px, 0.4 * reach_px});
        high = glm::max(high, point.place + dvec2{reach_px, 0.4 * reach_px});
    }
    Pen pen{glm::max(low, 0.0), glm::min(high, dvec2{size_px})};

    pen.conic(Drawn::limb, curves.limb());
    for (std::size_t i = 0; i < curves.planes(); ++i) {
        pen.conic(Drawn::curves, curves.intersection_curve(i));
        pen.line(Drawn::visibility_lines, curves.visibility_line(i));
        for (std::size_t j = 0; j < i; ++j)
            pen.line(Drawn::intersection_lines, curves.intersection_line(i, j));
    }
    for (const KeyPoint& point : points) pen.line(Drawn::bands, {0.0, 1.0, -point.place.y});
    for (const ZBand& band : z_bands(curves, points, size_px.y))
        for (const Boundary& boundary : band.boundaries)
            pen.follow(Drawn::boundaries, band.top, band.bottom, [&](double z) { return boundary.x_at(z); });
    for (const KeyPoint& point : points)
        pen.draw(Drawn{static_cast<std::size_t>(Drawn::extrema) + static_cast<std::size_t>(point.kind)},
                 point.place, point.place);
    return std::move(pen.sketch);
}

}  // namespace eyepoint::scan
