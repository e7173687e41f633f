#include "reference/quadric/z_bands.h"

#include <bit>

namespace eyepoint::scan {
namespace {

struct Intercept {
    double x;
    Boundary boundary;
};

std::vector<Intercept> visible_intercepts(const ImageCurves& curves, double z) {
    constexpr double slacks = 1e-2;  // enough for planes that coincide, or share a line
    const EyeObject& object = curves.object();
    const auto bit_of = [&](std::size_t plane) { return object.faces_eye(plane) ? 1U << plane : 0U; };
    std::vector<Intercept> found;
    const auto offer = [&](const Boundary& boundary, const auto& shows) {
        if (const double x = boundary.x_at(z); std::isfinite(x) && shows(dvec3{x, z, 1.0}))
            found.push_back({x, boundary});
    };
    for (const int branch : {0, 1})
        offer({Boundary::Kind::limb, curves.limb(), branch},
              [&](const dvec3& ray) { return curves.limb_shows(ray, slacks); });
    for (std::size_t i = 0; i < curves.planes(); ++i) {
        for (const int branch : {0, 1})
            offer({Boundary::Kind::curve, curves.intersection_curve(i), branch, i, bit_of(i)},
                  [&](const dvec3& ray) {
                      return (object.faces_eye(i) || curves.on_near_side(i, ray, slacks)) &&
                             curves.on_face(i, ray, slacks);
                  });
        for (std::size_t j = 0; j < curves.planes(); ++j) {
            if (!object.squarer(i, j) || (bit_of(i) | bit_of(j)) == 0) continue;
            const dvec3 line = curves.intersection_line(i, j);
            if (glm::length(line) <
                1e-12 * std::abs(object.planes[i].w) * glm::length(dvec3{object.planes[j]}))
                continue;  // they are one plane
            offer({Boundary::Kind::line, {{line, line, line}}, 0, i, bit_of(i) | bit_of(j)},
                  [&](const dvec3& ray) {
                      return curves.on_face(i, ray, slacks) && curves.within_quadric(i, ray, slacks);
                  });
        }
    }
    std::ranges::stable_sort(found, {}, &Intercept::x);
    return found;
}

// The surface between two boundaries is the quadric, unless both lie in a plane that faces the eye.
ZBand band_between(const ImageCurves& curves, double top, double bottom, double typical_z) {
    constexpr double same_px = 1e-6;
    ZBand band{top, bottom};
    double last_x = -infinity;
    for (const auto& [x, boundary] : visible_intercepts(curves, typical_z)) {
        if (x - last_x > same_px * (1.0 + 1e-3 * std::abs(x)))
            band.boundaries.push_back(boundary);
        else
            band.boundaries.back().planes |= boundary.planes;
        last_x = x;
    }
    for (std::size_t i = 1; i < band.boundaries.size(); ++i) {
        const std::uint32_t common = band.boundaries[i - 1].planes & band.boundaries[i].planes;
        band.surfaces.push_back(common == 0 ? quadric_surface : std::countr_zero(common));
    }
    return band;
}

}  // namespace

std::vector<ZBand> z_bands(const ImageCurves& curves, std::span<const KeyPoint> points, int scan_lines) {
    std::vector<ZBand> bands;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double top = std::max(points[i - 1].place.y, 0.0);
        const double bottom = std::min(points[i].place.y, static_cast<double>(scan_lines));
        if (std::ceil(top - 0.5) + 0.5 >= bottom) continue;
        // Not quite the middle, where the features of a symmetric object would lie.
        ZBand band = band_between(curves, top, bottom, std::lerp(top, bottom, 0.4871));
        if (!band.surfaces.empty()) bands.push_back(std::move(band));
    }
    return bands;
}

const ZBand* band_at(std::span<const ZBand> bands, double z) {
    const auto band = std::ranges::upper_bound(bands, z, {}, &ZBand::bottom);
    return band != bands.end() && band->top <= z ? &*band : nullptr;
}

}  // namespace eyepoint::scan
