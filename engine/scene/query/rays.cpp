// WorldQuery's rays: what a straight line of sight meets first, on the curved world.
#include "core/parallel.h"
#include "scene/objects/tree_shape.h"
#include "scene/query/feature_names.h"
#include "scene/query/soft_opacity.h"
#include "scene/query/world_query.h"

namespace eyepoint {
namespace {

dvec3 point_on(const Ray& ray, Curvature curvature, double distance_m) {
    return curvature.in_world(ray.from_m, distance_m * ray.direction);
}

RayHit hit_on_terrain(const Terrain& terrain, Curvature curvature, const Ray& ray) {
    const auto above_m = [&](double distance_m) {
        const dvec3 at_m = point_on(ray, curvature, distance_m);
        return at_m.z - terrain.height_m(Place{at_m});
    };
    const double end_m =
        std::min(ray.farthest_m, ground_reach_m(curvature, ray.from_m.z) +
                                     (curvature.has_orbit ? std::max(ray.from_m.z, 0.0) : 0.0));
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
    const WorldQuery& query;
    const QueryFilter& filter;
    const Ray& ray;
    RayHit hit;

    const WorldPlan& plan = query.world().plan();
    const Adjustments* adjusted = query.live().adjusted;

    [[nodiscard]] const Patterns& patterns() const {
        return adjusted != nullptr && adjusted->patterns ? *adjusted->patterns : plan.patterns;
    }
    [[nodiscard]] double cloud_cover() const {
        return adjusted != nullptr ? adjusted->cloud_cover_over(plan.clouds)
                                   : plan.clouds.value_or(CloudPlan{}).cover;
    }
    [[nodiscard]] double open_m() const { return std::min(hit.distance_m, ray.farthest_m); }

    // Where the ray would start, if the world were flat at an object.
    [[nodiscard]] dvec3 start_for(const dvec3& centre_m) const {
        const Curvature curvature = query.curvature();
        if (curvature.sphere_share(ray.from_m.z - centre_m.z) > 0.0)
            return centre_m - curvature.seen_from(ray.from_m, centre_m) + ray.nearest_m * ray.direction;
        return ray.from_m + ray.nearest_m * ray.direction +
               curvature.drop_m(glm::length(dvec2{centre_m - ray.from_m})) * up_axis;
    }
    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        const dvec3 offset_m = sphere.centre_m - start_for(sphere.centre_m);
        const double along_m = std::clamp(glm::dot(offset_m, ray.direction), 0.0, open_m() - ray.nearest_m);
        return glm::distance(offset_m, along_m * ray.direction) < 1.05 * sphere.radius_m;
    }

    // Over the ground, for as far as a field is drawn.
    [[nodiscard]] Clearing track_in(const Scatter::Layout& layout) const {
        return {Place{ray.from_m}, 0.0, dvec2{ray.direction} * std::min(open_m(), layout.range_m)};
    }
    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        return Area::around(Place{ray.from_m}, layout.largest_m).swept(track_in(layout).run_m);
    }
    [[nodiscard]] bool wants_page(const Area& page, const Scatter::Layout& layout) const {
        return track_in(layout).distance_m(page.centre()) < 0.71 * layout.page_m + layout.largest_m;
    }

    void note(double past_start_m, const dvec3& normal, vec3 albedo, Label label, ObjectId object) {
        const double distance_m = ray.nearest_m + past_start_m;
        if (past_start_m >= 0.0 && distance_m < open_m() && filter.has(label))
            hit = {distance_m,
                   point_on(ray, query.curvature(), distance_m),
                   glm::faceforward(normal, ray.direction, normal),
                   albedo,
                   label,
                   object};
    }

    void meet(const Solid& solid, const Found& found) {
        const Solid::Hit met =
            solid.hit_by(start_for(solid.placement.position_m), ray.direction, ray.least_opacity * 0.99f);
        note(met.distance_m, met.normal, met.albedo, solid.model->label, found.object);
    }
    void meet(const Quadric& quadric, const Found& found) {
        const TexturePattern& pattern = patterns()[quadric.pattern];
        if (pattern.vapour && !filter.has(ObjectSet::clouds)) return;
        const dvec3 start_m = start_for(quadric.bound().centre_m);
        const Chord chord = quadric.chord(start_m, ray.direction);
        if (chord.empty() || ray.nearest_m + chord.enter >= open_m()) return;
        float opacity = quadric.opacity_under(cloud_cover());
        if (quadric.cumulus && opacity > 0.0f) return meet_cumulus(quadric, opacity, found);
        if (pattern.soft() && opacity > 0.0f)
            opacity *= soft_opacity(quadric, pattern, start_m, ray.direction,
                                    {query.live().time_s, (ray.nearest_m + chord.enter) * ray.spread_rad});
        if (opacity <= ray.least_opacity * 0.99f) return;
        note(chord.enter, quadric.normal_at(start_m + chord.enter * ray.direction),
             quadric.material.value_or(Material{}).albedo, label_of_feature(plan, quadric), found.object);
    }
    // Each puff on the ray gives the same answer, which is that of the whole cloud.
    void meet_cumulus(const Quadric& puff, float opacity, const Found& found) {
        const dvec3 start_m = start_for(puff.cumulus->bound.centre_m);
        const double range_m = range_into(
            *puff.cumulus, patterns()[puff.pattern],
            {start_m, ray.direction, query.live().time_s, ray.spread_rad, opacity, ray.least_opacity});
        if (std::isfinite(range_m))
            note(range_m, puff.normal_at(start_m + range_m * ray.direction), Material{}.albedo,
                 label_of_feature(plan, puff), found.object);
    }
    void meet(const Face& face, const Found& found) {
        const dvec3 start_m = start_for(face.placement.position_m);
        const dvec3 to_face_m = face.placement.position_m - start_m;
        const double blur_m = (ray.nearest_m + glm::length(to_face_m)) * ray.spread_rad;
        if (face.shade(start_m, ray.direction, blur_m, plan.transforms) <= ray.least_opacity * 0.99f) return;
        const auto [right_m, up_m] = face.half_axes_m(ray.direction);
        const dvec3 normal = glm::normalize(glm::cross(right_m, up_m));
        note(glm::dot(to_face_m, normal) / glm::dot(ray.direction, normal), normal, vec3{0.3f},
             face.style->label, found.object);
    }
    void meet(const Tree& tree, const Found& found) {
        if (!tree.grown) return meet_picture(tree, found);
        const TreeMesh& mesh = plan.flora.mesh(tree.pattern);
        meet(part_of_tree(tree, mesh.wood), found);
        meet(part_of_tree(tree, mesh.leaves), found);
    }
    // Its picture from the side, turned to face the ray.
    void meet_picture(const Tree& tree, const Found& found) {
        const dvec3 start_m = start_for(tree.foot_m);
        const TreePattern& pattern = plan.flora.pattern(tree.pattern);
        const dvec3 crown_m = tree.foot_m + double{pattern.crown_level * tree.height_m} * up_axis;
        const dvec3 plane = std::abs(ray.direction.z) > 0.8 ? up_axis : dvec3{dvec2{ray.direction}, 0.0};
        const double along_m = glm::dot(crown_m - start_m, plane) / glm::dot(ray.direction, plane);
        const dvec3 at = (start_m + along_m * ray.direction - tree.foot_m) / double{tree.height_m};
        if (pattern.side.coverage({0.5 + 0.5 * glm::length(dvec2{at}) / pattern.half_width, at.z}, 0.01f) >
            ray.least_opacity * 0.99f)
            note(along_m, -ray.direction, pattern.side.mean_albedo(), Label::tree, found.object);
    }

    void meet_cloud_layer() {
        const std::optional<CloudLayer> layer =
            adjusted != nullptr ? adjusted->cloud_layer_over(plan.cloud_layer) : plan.cloud_layer;
        if (!layer) return;
        // Where a d^2 + b d = rise: the nearer root that is ahead, in the form that holds as `a` goes to 0.
        const double rise_m = layer->height_m - ray.from_m.z;
        const double a = query.curvature().drop_m(glm::length(dvec2{ray.direction}));
        const double b = ray.direction.z;
        const double distance_m =
            2.0 * rise_m / (b + std::copysign(std::sqrt(b * b + 4.0 * a * rise_m), rise_m));
        if (!(distance_m > 0.0 && distance_m < open_m())) return;
        const double stretch = 2.0 * distance_m / (std::abs(rise_m) + 1.0);
        const float opacity =
            soft_opacity(*layer, patterns()[layer->pattern], ray.from_m + distance_m * ray.direction,
                         {query.live().time_s, distance_m * std::sqrt(stretch) * ray.spread_rad});
        constexpr ObjectId object = cloud_layer_object_id;
        if (opacity * ease(0.0, 40.0, std::abs(rise_m)) > ray.least_opacity * 0.99f &&
            object != filter.ignored)
            note(distance_m - ray.nearest_m, up_axis, vec3{0.8f}, Label::cloud, object);
    }
};

}  // namespace

RayHit WorldQuery::cast(const Ray& ray, const QueryFilter& filter) const {
    // A ray that is not a number, or runs backward, would never end.
    if (!(glm::length(ray.from_m) < 100.0 * world_limit_m &&
          std::abs(glm::length(ray.direction) - 1.0) < 0.01 && std::isfinite(ray.nearest_m) &&
          ray.nearest_m >= 0.0 && ray.nearest_m <= ray.farthest_m))
        return {};
    RayCaster caster{*this, filter, ray};
    if (filter.has(ObjectSet::ground) && filter.has(Label::terrain))
        caster.hit = hit_on_terrain(world_->terrain(), curvature_, ray);
    if (const auto& geography = world_->plan().geography; geography && caster.hit.label == Label::terrain)
        caster.hit.label = geography->label_at(Place{caster.hit.position_m});
    walk(caster, filter);
    if (filter.has(ObjectSet::clouds)) caster.meet_cloud_layer();
    return caster.hit;
}

std::vector<RayHit> WorldQuery::cast(std::span<const Ray> rays, const QueryFilter& filter) const {
    constexpr std::size_t rays_per_share = 64;
    std::vector<RayHit> hits(rays.size());
    for_each_share(rays.size(), (rays.size() + rays_per_share - 1) / rays_per_share,
                   [&](std::size_t, std::size_t first, std::size_t end) {
                       for (std::size_t i = first; i < end; ++i) hits[i] = cast(rays[i], filter);
                   });
    return hits;
}

}  // namespace eyepoint
