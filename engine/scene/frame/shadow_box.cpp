#include "scene/frame/shadow_box.h"

#include <bit>
#include <map>

namespace eyepoint {
namespace {

constexpr float least_shaded_px = 50.0f;  // in radius

// Across, up, and toward the sun.
glm::dmat3 sunward_axes(const dvec3& sunward) {
    const dvec3 across =
        glm::normalize(glm::cross(std::abs(sunward.z) < 0.99 ? up_axis : forward_axis, sunward));
    return {across, glm::cross(sunward, across), sunward};
}

// Its size goes by steps and its place by whole texels, so shadows keep still as parts leave the view.
Sphere steady_bound(std::span<const DrawnSolid> parts, int texels, const DrawList& list) {
    dvec3 low_m{infinity};
    dvec3 high_m{-infinity};
    for (const DrawnSolid& part : parts) {
        low_m = glm::min(low_m, dvec3{part.position_m - part.scale * part.mesh().radius_m});
        high_m = glm::max(high_m, dvec3{part.position_m + part.scale * part.mesh().radius_m});
    }
    Sphere bound{0.5 * (low_m + high_m)};
    for (const DrawnSolid& part : parts)
        bound.radius_m = std::max(bound.radius_m, glm::distance(bound.centre_m, dvec3{part.position_m}) +
                                                      part.scale * part.mesh().radius_m);
    bound.radius_m = std::exp2(0.5 * std::ceil(2.0 * std::log2(bound.radius_m)));
    const glm::dmat3 axes = sunward_axes(list.light.sun_direction);
    const double texel_m = shadow_box_width_m(bound) / texels;
    const dvec3& eye_m = list.view.eye.position_m;
    bound.centre_m = axes * (glm::round((bound.centre_m + eye_m) * axes / texel_m) * texel_m) - eye_m;
    return bound;
}

}  // namespace

double shadow_box_width_m(const Sphere& bound) { return 2.05 * std::max(bound.radius_m, 1.0); }

glm::mat4 to_shadow_box(const Sphere& bound, const dvec3& sunward) {
    const glm::dmat3 scaled = glm::transpose(sunward_axes(sunward)) / shadow_box_width_m(bound);
    glm::dmat4 matrix{scaled};
    matrix[3] = {0.5 - scaled * bound.centre_m, 1.0};
    return matrix;
}

bool in_line_with_sun(const DrawnSolid& solid, const Sphere& bound, vec3 sunward) {
    return glm::length(glm::cross(solid.position_m - vec3{bound.centre_m}, sunward)) <
           bound.radius_m + solid.scale * solid.mesh().radius_m;
}

std::vector<ShadedStructure> shaded_structures(const DrawList& list, float scale) {
    const DrawOptions options = list.options();
    if (!options.object_shadows || list.light.sun_direction.z <= 0.0f) return {};
    const bool high = options.high_quality;
    std::map<float, std::vector<DrawnSolid>, std::greater<>> wholes;
    for (const DrawnSolid& solid : list.objects.solids)
        if (const Model& model = solid.model();
            solid.in_view && scale * solid.whole_px >= (high ? 0.4f : 1.0f) * least_shaded_px &&
            model.label != Label::rock && !model.see_through && !model.merged && !model.strands &&
            model.cutoff == 0.0f)
            wholes[solid.whole_px].push_back(solid);

    std::vector<ShadedStructure> structures;
    for (auto& [whole_px, parts] : wholes) {
        if (parts.size() == 1 && parts[0].model().convex) continue;
        const auto texels = static_cast<int>(
            std::bit_ceil(static_cast<unsigned>((high ? 12.0f : 3.0f) * std::min(scale * whole_px, 170.0f))));
        const Sphere bound = steady_bound(parts, texels, list);
        for (const DrawnSolid& part : list.first_vehicle_parts())
            if (options.vehicle_shadows && in_line_with_sun(part, bound, list.light.sun_direction))
                parts.push_back(part);
        structures.push_back({whole_px, bound, texels, std::move(parts)});
        if (structures.size() == (high ? 6 : 2)) break;
    }
    return structures;
}

}  // namespace eyepoint
