#include "scene/query/sun_ray.h"

#include "scene/query/world_query.h"
#include "scene/sky/daylight.h"

namespace eyepoint {
namespace {

struct SunRay {
    const WorldPlan& plan;
    double cloud_cover;
    dvec3 from_m;
    dvec3 direction;
    double blur_m;
    float light = 1.0f;

    [[nodiscard]] bool wants(const Sphere& sphere, double /*size_m*/) const {
        const double along_m = std::max(glm::dot(sphere.centre_m - from_m, direction), 0.0);
        return glm::distance(from_m + along_m * direction, sphere.centre_m) < sphere.radius_m;
    }

    [[nodiscard]] std::optional<Area> area_in(const Scatter::Layout& layout) const {
        if (layout.largest_m < blur_m) return std::nullopt;
        const double rise_m =
            layout.largest_m + (layout.on_ground ? 0.0 : std::max(plan.clouds->base_m - from_m.z, 0.0));
        const double length_m = std::min(rise_m / std::max(direction.z, lowest_sun_sine), layout.range_m);
        return Area::around(Place{from_m}, layout.largest_m).swept(dvec2{direction} * length_m);
    }

    void meet(const Solid& solid, const Found& /*found*/) {
        if (solid.blocks(from_m, direction)) light = 0.0f;
    }

    void meet(const Quadric& quadric, const Found& /*found*/) {
        light *= 1.0f - quadric.opacity_under(cloud_cover) *
                            quadric.shade(from_m, direction, blur_m, plan.patterns[quadric.pattern]);
    }

    void meet(const Face& face, const Found& /*found*/) {
        light *= 1.0f - face.shade(from_m, direction, blur_m, plan.transforms);
    }

    // Through the side map, turned to face the sun.
    void meet(const Tree& tree, const Found& /*found*/) {
        const dvec2 level{direction};
        const double along_m = glm::dot(dvec2{tree.foot_m - from_m}, level) / (glm::dot(level, level) + 1e-9);
        if (along_m < 0.0) return;
        const dvec3 at = (from_m + along_m * direction - tree.foot_m) / double{tree.height_m};
        const TreePattern& pattern = plan.flora.pattern(tree.pattern);
        const vec2 on_map{0.5 + 0.5 * glm::length(dvec2{at}) / pattern.half_width, at.z};
        light *=
            1.0f - foliage_shade * pattern.side.coverage(on_map, static_cast<float>(blur_m) / tree.height_m);
    }
};

}  // namespace

float sunlight_on_rock(const World& world, const Node& still, const Sphere& rock, const dvec3& sunward,
                       double cloud_cover) {
    const dvec3 aside = glm::normalize(dvec3{sunward.y, -sunward.x, 1e-9});
    const WorldQuery query{world, LiveState{.still = &still}};
    float sum = 0.0f;
    for (const dvec3& spread : {-0.5 * aside, 0.5 * aside, 0.5 * up_axis}) {
        SunRay ray{world.plan(), cloud_cover, rock.centre_m + rock.radius_m * (sunward + spread), sunward,
                   rock.radius_m};
        query.walk(ray, {ObjectSet::listed | ObjectSet::still});
        sum += ray.light;
    }
    return sum / 3.0f;
}

float sunlight_past_clouds(const World& world, const dvec3& point_m, const dvec3& sunward,
                           double cloud_cover) {
    SunRay ray{world.plan(), cloud_cover, point_m, sunward, 1.0};
    WorldQuery{world}.walk(ray, {ObjectSet::clouds});
    return ray.light;
}

float sunlight_past_objects(const World& world, const Node& still, const dvec3& point_m, const dvec3& sunward,
                            double blur_m, double cloud_cover) {
    SunRay ray{world.plan(), cloud_cover, point_m, sunward, blur_m};
    WorldQuery{world, LiveState{.still = &still}}.walk(ray, {ObjectSet::standing | ObjectSet::clouds});
    return ray.light;
}

}  // namespace eyepoint
