#include "scene/objects/shapes.h"

#include "scene/sky/daylight.h"
#include "texture/picture_map.h"

namespace eyepoint {
namespace {

// Moller and Trumbore (1997). stops(first_index, barycentric) tells whether a point of a triangle counts.
template <class Stops>
Solid::Hit nearest_triangle(const Solid& solid, const dvec3& from_m, const dvec3& direction,
                            const Stops& stops) {
    const Placement& placement = solid.placement;
    const dvec3 start = placement.unturn(from_m - placement.position_m) / double{placement.scale};
    const dvec3 step = placement.unturn(direction);
    const Mesh& mesh = solid.model->fine;
    Solid::Hit nearest;
    const auto entry_m = [&](const TriangleTree::Box& box) {
        return box.entry_along(start, step) * placement.scale;
    };
    solid.model->search_triangles(entry_m, nearest.distance_m, [&](std::size_t first) {
        const auto corner = [&](std::size_t i) {
            return dvec3{mesh.vertices[mesh.indices[first + i]].position_m};
        };
        const dvec3 u = corner(1) - corner(0);
        const dvec3 v = corner(2) - corner(0);
        const dvec3 p = glm::cross(step, v);
        const dvec3 q = glm::cross(start - corner(0), u);
        const dvec3 at =
            dvec3{glm::dot(start - corner(0), p), glm::dot(step, q), glm::dot(v, q) * placement.scale} /
            glm::dot(u, p);
        if (at.x >= 0.0 && at.y >= 0.0 && at.x + at.y <= 1.0 && at.z >= 0.0 && at.z < nearest.distance_m &&
            stops(first, dvec2{at}))
            nearest = {at.z, glm::dquat{placement.rotation} * glm::normalize(glm::cross(u, v)),
                       mesh.vertices[mesh.indices[first]].material.albedo};
    });
    return nearest;
}

float wrapped_on_map(float at, Wrap wrap) {
    if (wrap == Wrap::clamp) return std::clamp(at, 0.0f, 1.0f);
    return wrap == Wrap::repeat ? glm::fract(at) : 1.0f - std::abs(2.0f * glm::fract(0.5f * at) - 1.0f);
}

// The opacity that shaders/solid.frag works out for a model with holes.
float film_at(const Model& model, std::size_t first_index, dvec2 barycentric) {
    const Mesh& mesh = model.fine;
    const vec3 weights{1.0 - barycentric.x - barycentric.y, barycentric};
    vec2 on_map{0.0f};
    float alpha = 0.0f;
    for (int i = 0; i < 3; ++i) {
        const std::uint32_t vertex = mesh.indices[first_index + static_cast<std::size_t>(i)];
        on_map += weights[i] * mesh.vertices[vertex].on_map;
        alpha += weights[i] * (mesh.extras.empty() ? 1.0f : mesh.extras[vertex].alpha);
    }
    if (!model.map) return model.film * alpha;
    const vec2 at{wrapped_on_map(on_map.x, model.wrap[0]), wrapped_on_map(on_map.y, model.wrap[1])};
    return model.film * alpha * static_cast<float>(cell_at(model.map->levels[0], at).a) / 255.0f;
}

}  // namespace

Tree Tree::of(TreeKind kind, const dvec3& foot_m, double height_m, Random& random) {
    return {.foot_m = foot_m,
            .height_m = static_cast<float>(height_m),
            .pattern = static_cast<std::int16_t>(kind.species * patterns_per_species +
                                                 random.below(patterns_per_species)),
            .grown = kind.grown,
            .half_width = kind.half_width,
            .turn_rad = random.between(0.0f, two_pi_f),
            .tint = vec3{random.between(0.86f, 1.12f), 1.0f, random.between(0.85f, 1.05f)} *
                    random.between(0.8f, 1.15f)};
}

Tree Tree::placed(const Placement& at) const {
    Tree tree = *this;
    tree.foot_m = at.apply(foot_m);
    tree.height_m *= at.scale;
    if (at.turns()) tree.turn_rad += 2.0f * std::atan2(at.rotation.z, at.rotation.w);
    return tree;
}

Solid::Hit Solid::hit_by(const dvec3& from_m, const dvec3& direction) const {
    return nearest_triangle(*this, from_m, direction, [](std::size_t, dvec2) { return true; });
}

Solid::Hit Solid::hit_by(const dvec3& from_m, const dvec3& direction, float least_opacity) const {
    if (model->opacity < least_opacity) return {};
    if (model->cutoff == 0.0f && !model->see_through) return hit_by(from_m, direction);
    const float least = model->cutoff > 0.0f ? model->cutoff : least_opacity;
    return nearest_triangle(*this, from_m, direction,
                            [&](std::size_t first, dvec2 at) { return film_at(*model, first, at) >= least; });
}

bool Solid::blocks(const dvec3& from_m, const dvec3& direction) const {
    return std::isfinite(hit_by(from_m, direction).distance_m);
}

Sphere Quadric::bound() const {
    const double largest_m = std::max({radii_m.x, radii_m.y, radii_m.z});
    if (shape == unit_sphere()) return {centre_m, largest_m};
    const double half_diagonal_m = glm::length(half_size_m());
    if (shape->is_ellipsoid() && largest_m <= half_diagonal_m) return {centre_m, largest_m};
    return {centre_m + rotation * (0.5 * (shape->low + shape->high) * radii_m), half_diagonal_m};
}

// Of its broadest side.
double Quadric::size_m() const {
    const dvec3 half_m = half_size_m();
    return 1.5 * std::sqrt(std::max({half_m.x * half_m.y, half_m.y * half_m.z, half_m.z * half_m.x}));
}

Quadric Quadric::placed(const Placement& at) const {
    Quadric quadric = *this;
    quadric.centre_m = at.apply(centre_m);
    quadric.radii_m *= at.scale;
    if (at.turns()) quadric.rotation = glm::dquat{at.rotation} * rotation;
    if (quadric.pattern_m) {
        *quadric.pattern_m *= at.scale;
        quadric.pattern_scale *= at.scale;
    }
    return quadric;
}

glm::dmat3 Quadric::to_shape() const {
    const glm::dmat3 axes = glm::mat3_cast(rotation);
    return glm::transpose(glm::dmat3{axes[0] / radii_m.x, axes[1] / radii_m.y, axes[2] / radii_m.z});
}

Chord Quadric::chord(const dvec3& from_m, const dvec3& direction) const {
    const glm::dmat3 into = to_shape();
    return shape->chord(into * (from_m - centre_m), into * direction);
}

dvec3 Quadric::normal_at(const dvec3& point_m) const {
    const glm::dmat3 into = to_shape();
    const dvec3 point = into * (point_m - centre_m);
    dvec3 outward = shape->form.gradient(point);
    for (const dvec4& plane : shape->planes)
        if (glm::dot(plane, {point, 1.0}) < 1e-7) outward = -dvec3{plane};
    return glm::normalize(outward * into + 1e-12);
}

float Quadric::shade(const dvec3& from_m, const dvec3& direction, double blur_m,
                     const TexturePattern& texture) const {
    const glm::dmat3 into = to_shape();
    const dvec3 start = into * (from_m - centre_m);
    const dvec3 step = into * direction;
    const Chord within = shape->chord(start, step);
    if (within.empty()) return 0.0f;
    if (!texture.soft()) return 1.0f;
    const auto inside_limb = static_cast<float>(shape->inside_limb(start, step));
    // A cloud's pattern drifts, and its shadow is kept.
    if (texture.vapour) return vapour_shade * ease(0.2f, 0.7f, inside_limb);
    return foliage_shade *
           texture.opacity_at(from_m + within.leave * direction, pattern_scale, blur_m, inside_limb);
}

Quadric Plume::puff(int index, double time_s) const {
    constexpr double usual_puff_m = 4.2;  // the radius at which the pattern is of its own size
    const double lives = time_s / life_s + static_cast<double>(index) / puffs;
    const double age = lives - std::floor(lives);
    Random random{Seed{}.with(index).with(static_cast<std::int64_t>(std::floor(lives)))};
    // Young puffs are small, so they follow one another closely. The wind bends the column as it cools.
    const double risen = age * (0.35 + 0.65 * age);
    const double radius_m = 0.5 * width_m * (0.14 + 0.86 * risen);
    const double length_m =
        std::max(radius_m, std::min(1.4 * (0.35 + 1.3 * age) * travel_m.z / puffs, 1.4 * radius_m));
    const dvec3 wander_m = 0.5 * risen * radius_m * dvec3{random.on_sphere()};
    return {.centre_m =
                foot_m + dvec3{dvec2{travel_m} * risen * (0.4 + 0.6 * risen), travel_m.z * risen} + wander_m,
            .radii_m = {radius_m, radius_m, length_m},
            .tint = albedo,
            .material = Material{vec3{whitest_albedo}},
            .pattern = smoke_pattern,
            .pattern_scale = static_cast<float>(radius_m / usual_puff_m),
            .pattern_m = static_cast<float>(20.0 * radius_m) * random.on_sphere(),
            .opacity = density * static_cast<float>(ease(0.0, 0.06, age) * ease(1.0, 0.2, age)),
            .above_base = 1.2f};
}

}  // namespace eyepoint
