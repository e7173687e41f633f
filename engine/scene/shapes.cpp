#include "scene/shapes.h"

namespace eyepoint {
namespace {

// The part of a ray that is left, in lengths of its direction.
struct Chord {
    double enter = 0.0;
    double leave = infinity;

    // Keeps the side of a plane where `inside` is positive; it grows at `rate` along the ray.
    void cut(double inside, double rate) {
        if (rate > 0.0) enter = std::max(enter, -inside / rate);
        if (rate < 0.0) leave = std::min(leave, -inside / rate);
        if (rate == 0.0 && inside < 0.0) leave = 0.0;
    }
};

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

bool Solid::blocks(const dvec3& from_m, const dvec3& direction) const {
    const dvec3 start = placement.unturn(from_m - placement.position_m) / double{placement.scale};
    const dvec3 step = placement.unturn(direction);
    const Mesh& mesh = model->fine;
    Chord chord;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t i) {
            return dvec3{mesh.vertices[mesh.indices[first + i]].position_m};
        };
        const dvec3 inward = glm::cross(corner(2) - corner(0), corner(1) - corner(0));
        // A sliver's plane is all rounding error.
        if (glm::length(inward) > 1e-5 * square(mesh.radius_m))
            chord.cut(glm::dot(inward, start - corner(0)), glm::dot(inward, step));
    }
    return chord.enter < chord.leave && std::isfinite(chord.leave);
}

Quadric Quadric::placed(const Placement& at) const {
    Quadric quadric = *this;
    quadric.centre_m = at.apply(centre_m);
    quadric.radii_m *= at.scale;
    quadric.rotation = glm::dquat{at.rotation} * rotation;
    for (dvec4& plane : quadric.planes) plane.w *= at.scale;
    if (quadric.vapour) {
        quadric.vapour->pattern_m *= at.scale;
        quadric.vapour->wave_m *= at.scale;
    }
    return quadric;
}

glm::dmat3 Quadric::to_unit_sphere() const {
    const glm::dmat3 axes = glm::mat3_cast(rotation);
    return glm::transpose(glm::dmat3{axes[0] / radii_m.x, axes[1] / radii_m.y, axes[2] / radii_m.z});
}

bool Quadric::blocks(const dvec3& from_m, const dvec3& direction) const {
    const dvec3 start_m = glm::conjugate(rotation) * (from_m - centre_m);
    const dvec3 along = glm::conjugate(rotation) * direction;
    const dvec3 start = start_m / radii_m;
    const dvec3 step = along / radii_m;
    const double nearest = -glm::dot(start, step) / glm::dot(step, step);
    const dvec3 closest = start + nearest * step;
    if (glm::dot(closest, closest) >= 1.0) return false;
    const double half_chord = std::sqrt((1.0 - glm::dot(closest, closest)) / glm::dot(step, step));
    Chord chord{std::max(nearest - half_chord, 0.0), nearest + half_chord};
    for (const dvec4& plane : planes)
        chord.cut(glm::dot(plane, dvec4{start_m, 1.0}), glm::dot(dvec3{plane}, along));
    return chord.enter < chord.leave;
}

Quadric Plume::puff(int index, double time_s) const {
    const double lives = time_s / life_s + static_cast<double>(index) / puffs;
    const double age = lives - std::floor(lives);
    Random random{Seed{}.with(index).with(static_cast<std::int64_t>(std::floor(lives)))};
    // Young puffs are small, so they follow one another closely. The wind bends the column as it cools.
    const double risen = age * (0.35 + 0.65 * age);
    const double radius_m = 0.5 * width_m * (0.14 + 0.86 * risen);
    const double length_m =
        std::max(radius_m, std::min(1.4 * (0.35 + 1.3 * age) * travel_m.z / puffs, 1.4 * radius_m));
    const dvec3 wander_m = 0.5 * risen * radius_m * dvec3{random.on_sphere()};
    return {
        .centre_m =
            foot_m + dvec3{dvec2{travel_m} * risen * (0.4 + 0.6 * risen), travel_m.z * risen} + wander_m,
        .radii_m = {radius_m, radius_m, length_m},
        .albedo = albedo,
        .vapour = Vapour{.pattern_m = static_cast<float>(radius_m) *
                                      (20.0f * random.on_sphere() + static_cast<float>(age)),
                         .wave_m = static_cast<float>(1.9 * radius_m),
                         .density = density * static_cast<float>(ease(0.0, 0.06, age) * ease(1.0, 0.2, age)),
                         .above_base = 1.2f}};
}

}  // namespace eyepoint
