#include "scene/query/ray_cast.h"

#include "scene/objects/casters.h"

namespace eyepoint {
namespace {

dvec3 point_on(const Ray& ray, Curvature curvature, double distance_m) {
    return ray.from_m + distance_m * ray.direction +
           curvature.drop_m(distance_m * glm::length(dvec2{ray.direction})) * up_axis;
}

RayHit hit_on_terrain(const Terrain& terrain, Curvature curvature, const Ray& ray) {
    const auto above_m = [&](double distance_m) {
        const dvec3 at_m = point_on(ray, curvature, distance_m);
        return at_m.z - terrain.height_m(Place{at_m});
    };
    const double end_m = std::min(ray.farthest_m, farthest_ground_m);
    double clear_m = ray.nearest_m;
    double reached_m = clear_m;
    for (double height_m = 0.0; (height_m = above_m(reached_m)) > 0.0;) {
        if (reached_m >= end_m) return {};
        clear_m = reached_m;
        reached_m = std::min(reached_m + std::max(0.4 * height_m, 0.02 + 0.002 * reached_m), end_m);
    }
    while (reached_m - clear_m > 1e-4) {
        const double middle_m = 0.5 * (clear_m + reached_m);
        (above_m(middle_m) > 0.0 ? clear_m : reached_m) = middle_m;
    }
    const dvec3 at_m = point_on(ray, curvature, reached_m);
    return {.distance_m = reached_m,
            .position_m = at_m,
            .normal = terrain.at(Place{at_m}).normal(),
            .label = Label::terrain};
}

struct RayCaster {
    const WorldPlan& plan;
    Curvature curvature;
    const Ray& ray;
    RayHit hit;

    // Where the ray would start, if the world were flat at an object.
    [[nodiscard]] dvec3 start_for(const dvec3& centre_m) const {
        return ray.from_m + ray.nearest_m * ray.direction +
               curvature.drop_m(glm::length(dvec2{centre_m - ray.from_m})) * up_axis;
    }
    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        const dvec3 offset_m = sphere.centre_m - start_for(sphere.centre_m);
        const double along_m = std::clamp(glm::dot(offset_m, ray.direction), 0.0,
                                          std::min(hit.distance_m, ray.farthest_m) - ray.nearest_m);
        return glm::distance(offset_m, along_m * ray.direction) < 1.05 * sphere.radius_m;
    }
    void note(double past_start_m, const dvec3& normal, vec3 albedo, Label label) {
        const double distance_m = ray.nearest_m + past_start_m;
        if (past_start_m >= 0.0 && distance_m < std::min(hit.distance_m, ray.farthest_m))
            hit = {distance_m, point_on(ray, curvature, distance_m), normal, albedo, label};
    }

    void cast(const Solid& solid) {
        const Solid::Hit met = solid.hit_by(start_for(solid.placement.position_m), ray.direction);
        note(met.distance_m, met.normal, met.albedo, solid.model->label);
    }
    void cast(const Quadric& quadric) {
        const dvec3 start_m = start_for(quadric.centre_m);
        const TexturePattern& pattern = plan.patterns[quadric.pattern];
        if (pattern.vapour || quadric.shade(start_m, ray.direction, 0.1, pattern) <= ray.least_opacity * 0.9f)
            return;
        const double enter_m = quadric.chord(start_m, ray.direction).enter;
        note(enter_m, quadric.normal_at(start_m + enter_m * ray.direction),
             quadric.material.value_or(Material{}).albedo,
             quadric.label.value_or(pattern.soft() ? Label::tree : Label::structure));
    }
    void cast(const Face& face) {
        const dvec3 start_m = start_for(face.placement.position_m);
        if (face.shade(start_m, ray.direction, 0.02, plan.transforms) <= ray.least_opacity * 0.99f) return;
        const auto [right_m, up_m] = face.half_axes_m(ray.direction);
        const dvec3 normal = glm::normalize(glm::cross(right_m, up_m));
        note(glm::dot(face.placement.position_m - start_m, normal) / glm::dot(ray.direction, normal),
             glm::faceforward(normal, ray.direction, normal), vec3{0.3f}, face.style->label);
    }
    void cast(const Tree& tree) {
        const dvec3 start_m = start_for(tree.foot_m);
        const TreePattern& pattern = plan.flora.pattern(tree.pattern);
        const dvec3 crown_m = tree.foot_m + double{pattern.crown_level * tree.height_m} * up_axis;
        const dvec3 plane = std::abs(ray.direction.z) > 0.8 ? up_axis : dvec3{dvec2{ray.direction}, 0.0};
        const double along_m = glm::dot(crown_m - start_m, plane) / glm::dot(ray.direction, plane);
        const dvec3 at = (start_m + along_m * ray.direction - tree.foot_m) / double{tree.height_m};
        if (pattern.side.coverage({0.5 + 0.5 * glm::length(dvec2{at}) / pattern.half_width, at.z}, 0.01f) >
            ray.least_opacity * 0.99f)
            note(along_m, -ray.direction, square(vec3{pattern.side.mean()} / 255.0f), Label::tree);
    }
};

}  // namespace

RayHit first_hit(const World& world, Curvature curvature, const Ray& ray) {
    RayCaster caster{world.plan(), curvature, ray, hit_on_terrain(world.terrain(), curvature, ray)};
    for_each_caster(*world.listed(), caster);
    for_each_caster(*world.planted(), caster);
    for (const Scatter& scatter : world.scatters()) {
        const Scatter::Layout& layout = scatter.layout();
        if (!layout.on_ground) continue;
        // As far as they are drawn.
        const Place end{
            point_on(ray, curvature, std::min({caster.hit.distance_m, ray.farthest_m, layout.range_m}))};
        const Clearing track{Place{ray.from_m}, 0.0, end - Place{ray.from_m}};
        for_each_cell(Area::around(track.centre, layout.largest_m).swept(track.run_m), layout.page_m,
                      [&](ivec2 cell) {
                          if (track.distance_m(cell_area(cell, layout.page_m).centre()) <
                              0.71 * layout.page_m + layout.largest_m)
                              for_each_caster(*scatter.page(cell), caster);
                      });
    }
    return caster.hit;
}

RayHit first_hit(const World& world, Curvature curvature, const Ray& ray, const Pointer& object) {
    RayCaster caster{world.plan(), curvature, ray};
    for_each_caster(*object.node, caster, object.placement);
    return caster.hit;
}

}  // namespace eyepoint
