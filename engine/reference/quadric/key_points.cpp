#include "reference/quadric/key_points.h"

namespace eyepoint::scan {

std::vector<KeyPoint> visible_key_points(const ImageCurves& curves) {
    constexpr double slacks = 1e4;
    const EyeObject& object = curves.object();
    std::vector<KeyPoint> points;
    const auto offer = [&](KeyPoint::Kind kind, const dvec3& ray, bool visible) {
        if (visible && std::isfinite(ray.y)) points.push_back({kind, ray});
    };

    const Conic limb = curves.limb();
    for (const dvec3& ray : limb.extrema())
        offer(KeyPoint::Kind::extremum, ray, curves.limb_shows(ray, slacks));
    for (std::size_t i = 0; i < curves.planes(); ++i) {
        const Conic curve = curves.intersection_curve(i);
        const auto curve_shows = [&](const dvec3& ray, bool beside_a_face) {
            return curves.on_face(i, ray, slacks) &&
                   (beside_a_face || object.faces_eye(i) || curves.on_near_side(i, ray, slacks));
        };
        for (const dvec3& ray : curve.extrema())
            offer(KeyPoint::Kind::extremum, ray, curve_shows(ray, false));
        for (const dvec3& ray : limb.crossings(curves.visibility_line(i)))
            offer(KeyPoint::Kind::contact, ray, curves.limb_shows(ray, slacks));
        for (std::size_t j = 0; j < curves.planes(); ++j) {
            if (!object.squarer(i, j)) continue;
            const dvec3 edge = curves.intersection_line(i, j);
            for (const dvec3& ray : curve.crossings(edge))
                offer(KeyPoint::Kind::intersection, ray, curve_shows(ray, object.faces_eye(j)));
            for (std::size_t k = 0; k < curves.planes(); ++k) {
                if (!object.squarer(j, k)) continue;
                const dvec3 ray = crossing(edge, curves.intersection_line(i, k));
                offer(KeyPoint::Kind::triplet, ray,
                      (object.faces_eye(i) || object.faces_eye(j) || object.faces_eye(k)) &&
                          curves.on_face(i, ray, slacks) && curves.within_quadric(i, ray, slacks));
            }
        }
    }
    std::ranges::stable_sort(points, {}, [](const KeyPoint& point) { return point.place.y; });
    return points;
}

}  // namespace eyepoint::scan
