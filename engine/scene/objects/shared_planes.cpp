#include "scene/objects/shared_planes.h"

#include "scene/objects/quadric_extremes.h"

namespace eyepoint {
namespace {

// A quadric's function of world positions, scaled so that two of one shape have the same squares.
class WorldForm {
public:
    explicit WorldForm(const Quadric& quadric)
        : quadric_{quadric},
          to_shape_{quadric.to_shape()},
          scale_{1.0 / glm::length(quadric.shape->form.squares / (quadric.radii_m * quadric.radii_m))} {}

    [[nodiscard]] dvec3 point(const dvec3& world_m) const {
        return to_shape_ * (world_m - quadric_.centre_m);
    }
    [[nodiscard]] double at(const dvec3& world_m) const {
        return scale_ * quadric_.shape->form.at(point(world_m));
    }
    [[nodiscard]] dvec3 gradient(const dvec3& world_m) const {
        return 2.0 * scale_ * quadric_.shape->form.gradient(point(world_m)) * to_shape_;
    }

    [[nodiscard]] dvec4 plane(const dvec3& normal, const dvec3& through_m) const {
        const dvec3 own = glm::normalize(glm::conjugate(quadric_.rotation) * normal * quadric_.radii_m);
        return {own, -glm::dot(own, point(through_m))};
    }

private:
    const Quadric& quadric_;
    glm::dmat3 to_shape_;
    double scale_;
};

// They cost the cube of the count of planes, so they are found once for each shape and not for each
// neighbour.
using ShapeCorners = std::vector<dvec3>;
ShapeCorners corners_of_shape(const QuadricShape& shape) {
    ShapeCorners corners;
    QuadricExtremes{shape.form, shape.planes}.for_each_corner(
        [&](const dvec3& point) { corners.push_back(point); });
    return corners;
}

// The least and the greatest of a plane's function over a shape.
dvec2 reach_across(const QuadricShape& shape, const ShapeCorners& corners, const dvec4& plane) {
    dvec2 reach{infinity, -infinity};
    const auto include = [&](const dvec3& point) {
        const double side = glm::dot(plane, {point, 1.0});
        reach = {std::min(reach[0], side), std::max(reach[1], side)};
    };
    const dvec3 first = glm::cross(dvec3{plane}, std::abs(plane.z) < 0.9 ? up_axis : right_axis);
    const QuadricExtremes extremes{shape.form, shape.planes};
    std::ranges::for_each(corners, include);
    extremes.for_each_tangent({first, 0.0}, {glm::cross(dvec3{plane}, first), 0.0}, include);
    return reach;
}

struct Parting {
    double overlap;  // the smaller of the shares of the two that it cuts off; infinite if the first is a hill
                     // within the second
    std::array<std::size_t, 2> which;
    std::array<dvec4, 2> planes;
};

// Where the two functions are equal. Nothing if the two do not both cross that.
std::optional<Parting> parting_of(std::span<const Quadric> quadrics, std::span<const ShapeCorners> corners,
                                  std::size_t i, std::size_t j) {
    const WorldForm a{quadrics[i]};
    const WorldForm b{quadrics[j]};
    dvec3 through_m = 0.5 * (quadrics[i].centre_m + quadrics[j].centre_m);
    dvec3 normal{0.0};
    for (int step = 0; step < 3; ++step) {
        normal = b.gradient(through_m) - a.gradient(through_m);
        through_m -= normal * (b.at(through_m) - a.at(through_m)) / glm::dot(normal, normal);
    }
    Parting parting{1.0, {i, j}, {a.plane(normal, through_m), b.plane(-normal, through_m)}};
    bool crosses = true;
    for (std::size_t side = 0; side < 2; ++side) {
        const dvec2 reach = reach_across(*quadrics[parting.which[side]].shape, corners[parting.which[side]],
                                         parting.planes[side]);
        const double cut_off = -reach[0] / (reach[1] - reach[0]);
        if (cut_off >= 1.0 && quadrics[i].ground)
            return Parting{infinity, {parting.which[side], parting.which[1 - side]}};
        crosses = crosses && cut_off > 0.0 && cut_off < 1.0;
        parting.overlap = std::min(parting.overlap, cut_off);
    }
    return crosses ? std::optional{parting} : std::nullopt;
}

// A sweep from west to east finds the pairs whose spheres meet.
std::vector<Parting> partings_of(std::span<const Quadric> quadrics, std::span<const ShapeCorners> corners) {
    constexpr int most_looks =
        600;  // keeps the work in step with the count where very many are heaped together
    std::vector<std::pair<Sphere, std::size_t>> spheres;
    for (const Quadric& quadric : quadrics)
        if (quadric.shape->form.squares != dvec3{0.0})
            spheres.emplace_back(quadric.bound(), static_cast<std::size_t>(&quadric - quadrics.data()));
    const auto west_m = [](const auto& entry) { return entry.first.centre_m.x - entry.first.radius_m; };
    std::ranges::stable_sort(spheres, {}, west_m);
    std::vector<Parting> partings;
    for (auto one = spheres.begin(); one != spheres.end(); ++one) {
        const Sphere& sphere = one->first;
        int tries_left = 40;
        for (auto other = one + 1; other != spheres.end() && other - one < most_looks && tries_left > 0 &&
                                   west_m(*other) < sphere.centre_m.x + sphere.radius_m;
             ++other) {
            if (glm::distance(sphere.centre_m, other->first.centre_m) >=
                sphere.radius_m + other->first.radius_m)
                continue;
            --tries_left;
            if (const std::optional<Parting> parting =
                    parting_of(quadrics, corners, one->second, other->second))
                partings.push_back(*parting);
        }
    }
    return partings;
}

}  // namespace

void share_planes(std::vector<Quadric>& quadrics, bool seamless) {
    std::vector<bool> buried(quadrics.size());
    std::vector<ShapeCorners> corners;
    corners.reserve(quadrics.size());
    for (const Quadric& quadric : quadrics) corners.push_back(corners_of_shape(*quadric.shape));
    std::vector<Parting> partings = partings_of(quadrics, corners);
    std::ranges::stable_sort(partings, std::greater{}, &Parting::overlap);
    for (const Parting& parting : partings) {
        if (std::isinf(parting.overlap) && !buried[parting.which[1]]) buried[parting.which[0]] = true;
        if (buried[parting.which[0]] || buried[parting.which[1]]) continue;
        const auto has_use_for = [&](std::size_t side) {
            const QuadricShape& shape = *quadrics[parting.which[side]].shape;
            if (shape.planes.size() == QuadricShape::most_planes) return false;
            const dvec2 reach = reach_across(shape, corners[parting.which[side]], parting.planes[side]);
            return reach[0] < -1e-6 && reach[1] > 1e-3;
        };
        if (!has_use_for(0) || !has_use_for(1)) continue;
        for (std::size_t side = 0; side < 2; ++side) {
            Quadric& quadric = quadrics[parting.which[side]];
            auto shape = std::make_shared<QuadricShape>(*quadric.shape);
            shape->planes.push_back(parting.planes[side]);
            shape->seams += seamless ? 1 : 0;
            corners[parting.which[side]] = corners_of_shape(*shape);
            quadric.shape = std::move(shape);
        }
    }
    std::erase_if(quadrics, [&](const Quadric& quadric) {
        return buried[static_cast<std::size_t>(&quadric - quadrics.data())];
    });
    for (Quadric& quadric : quadrics)
        if (QuadricShape shape = *quadric.shape;
            shape.seams > 0 && shape.measure() == QuadricShape::Fault::none)
            quadric.shape = std::make_shared<const QuadricShape>(std::move(shape));
}

void cut_off_below(std::span<Quadric> hills, double ground_m) {
    for (Quadric& hill : hills) {
        QuadricShape shape = *hill.shape;
        shape.planes.push_back(
            WorldForm{hill}.plane(up_axis, {Place{hill.centre_m}, ground_m - 0.002 * hill.bound().radius_m}));
        ++shape.seams;
        if (shape.planes.size() <= QuadricShape::most_planes && shape.measure() == QuadricShape::Fault::none)
            hill.shape = std::make_shared<const QuadricShape>(std::move(shape));
    }
}

}  // namespace eyepoint
