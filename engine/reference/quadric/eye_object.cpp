#include "reference/quadric/eye_object.h"

#include "scene/frame/frame_block.h"

namespace eyepoint::scan {

std::vector<EyeObject> EyeObject::of(const QuadricShape& shape, const QuadricFrame& frame, const View& view) {
    const glm::dmat3 to_shape = frame.to_shape * pixel_axes(view);
    const dvec3 stretch = shape.form.squares;
    const double distance = glm::length(frame.eye) + glm::length(shape.high - shape.low);
    EyeObject whole{
        .squares = glm::transpose(to_shape) *
                   glm::dmat3{stretch * to_shape[0], stretch * to_shape[1], stretch * to_shape[2]},
        .linear = shape.form.gradient(frame.eye) * to_shape,
        .constant = shape.form.at(frame.eye),
        .slack = 1e-7 * distance};
    // A plane through the eye would have a line for its whole image. It is moved in by much less than a
    // pixel.
    const auto add_plane = [&](EyeObject& object, const dvec4& plane) {
        const double at_eye = glm::dot(plane, {frame.eye, 1.0});
        object.planes.emplace_back(dvec3{plane} * to_shape,
                                   std::abs(at_eye) < 1e-5 * distance ? at_eye - 2e-5 * distance : at_eye);
        object.outward.push_back(-dvec3{plane});
    };
    for (const dvec4& plane : shape.planes) add_plane(whole, plane);

    // What reaches behind the eye is cut off by the near plane, and so has a bounded image.
    const dvec3 depth_per_unit = glm::transpose(glm::inverse(to_shape))[2];
    const dvec3 nearest = glm::mix(shape.high, shape.low, glm::greaterThan(depth_per_unit, dvec3{0.0}));
    if (glm::dot(depth_per_unit, nearest - frame.eye) < near_plane_m) {
        whole.planes.push_back(dvec4{0.0, 0.0, 1.0, -near_plane_m} / glm::length(depth_per_unit));
        whole.outward.emplace_back(0.0);
    }

    std::vector<EyeObject> pieces;
    for (const std::optional<dvec4>& parting : shape.convex_pieces()) {
        pieces.push_back(whole);
        if (parting) add_plane(pieces.back(), *parting);
    }
    return pieces;
}

double EyeObject::depth_on_quadric(const dvec3& ray) const {
    const double a = glm::dot(ray, squares * ray);
    const double b = glm::dot(linear, ray);
    const double root = std::sqrt(std::max(b * b - a * constant, 0.0));
    return b < 0.0 ? constant / (root - b) : (-b - root) / a;
}

}  // namespace eyepoint::scan
