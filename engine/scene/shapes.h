// The features that the database's leaves hold. Each has a bounding sphere, a size (the side of a square that
// would cover about as much of the screen), and a copy of itself in the space above a placement.
#pragma once

#include <memory>
#include <optional>

#include "core/label.h"
#include "scene/flora.h"
#include "scene/mesh.h"

namespace eyepoint {

struct Sphere {
    dvec3 centre_m{0.0};
    double radius_m = 0.0;

    [[nodiscard]] Sphere placed(const Placement& at) const {
        return {at.apply(centre_m), radius_m * at.scale};
    }
};

// It always stands upright, so whatever places it may turn it only about the vertical.
struct Tree {
    dvec3 foot_m{0.0};
    float height_m = 15.0f;
    std::int16_t pattern = 0;  // in the world's Flora
    bool grown = true;         // so that it has a model
    bool edge_fade = true;
    float half_width = TreeKind{}.half_width;
    float turn_rad = 0.0f;
    vec3 tint{1.0f};
    float range_share = 1.0f;  // of its wood's range; farther off it merges into the ground's canopy

    // A tree whose pattern, turn and tint are drawn by lot.
    [[nodiscard]] static Tree of(TreeKind kind, const dvec3& foot_m, double height_m, Random& random);
    [[nodiscard]] int species() const { return pattern / patterns_per_species; }
    // With room for the corners of its faces, and for it to sway.
    [[nodiscard]] Sphere bound() const {
        return {foot_m + 0.5 * height_m * up_axis, (0.5 + half_width) * height_m};
    }
    [[nodiscard]] double size_m() const { return (0.35 + 0.85 * half_width) * height_m; }
    [[nodiscard]] Tree placed(const Placement& at) const;
};

// A mesh, with a simpler one for when it is small on screen.
struct Model {
    Mesh fine;
    Mesh coarse;  // may be empty
    Label label = Label::structure;
    float opacity = 1.0f;
};

struct Solid {
    std::shared_ptr<const Model> model;
    Placement placement;
    float brightness = 1.0f;

    [[nodiscard]] Sphere bound() const {
        return {placement.position_m, model->fine.radius_m * placement.scale};
    }
    [[nodiscard]] double size_m() const { return 1.3 * bound().radius_m; }
    [[nodiscard]] Solid placed(const Placement& at) const { return {model, at.apply(placement), brightness}; }
    // Takes it to be convex.
    [[nodiscard]] bool blocks(const dvec3& from_m, const dvec3& direction) const;
};

// What makes an ellipsoid cloud or smoke.
struct Vapour {
    vec3 pattern_m{0.0f};     // where its centre lies in Gardner's function
    float wave_m = 520.0f;    // of the function's first term
    float density = 1.0f;     // its greatest opacity
    float above_base = 0.0f;  // of the centre above its cloud's base, in its own vertical radii
    int slices = 1;           // in depth, so that trees can stand within it

    [[nodiscard]] static int slices_for(double radius_m) {
        return std::clamp(floor_to_int(radius_m / 5.0), 1, 4);
    }
};

// An ellipsoid: either vapour, or a solid that planes may cut.
struct Quadric {
    static constexpr std::size_t most_planes = 8;

    dvec3 centre_m{0.0};
    dvec3 radii_m{1.0};
    std::vector<dvec4> planes;  // keep a x + b y + c z + d > 0, about the centre and along its own axes
    glm::dquat rotation{1.0, 0.0, 0.0, 0.0};
    vec3 albedo{0.36f, 0.35f, 0.33f};  // for vapour, against that of cloud
    std::optional<Vapour> vapour;

    [[nodiscard]] Sphere bound() const { return {centre_m, std::max({radii_m.x, radii_m.y, radii_m.z})}; }
    [[nodiscard]] double size_m() const { return 1.5 * bound().radius_m; }
    [[nodiscard]] Quadric placed(const Placement& at) const;
    [[nodiscard]] bool blocks(const dvec3& from_m, const dvec3& direction) const;
    // Carries an offset from the centre into the space where this is the unit sphere.
    [[nodiscard]] glm::dmat3 to_unit_sphere() const;
};

// Smoke: puffs that rise from one point, swell, and thin away.
struct Plume {
    static constexpr int puffs = 16;

    dvec3 foot_m{0.0};
    dvec3 travel_m{0.0, 0.0, 30.0};  // from the foot to the top
    double width_m = 10.0;           // at the top
    double life_s = 15.0;
    vec3 albedo{0.6f};
    float density = 0.6f;

    [[nodiscard]] Sphere bound() const {
        return {foot_m + 0.5 * travel_m, 0.6 * glm::length(travel_m) + width_m};
    }
    [[nodiscard]] double size_m() const { return bound().radius_m; }
    [[nodiscard]] Quadric puff(int index, double time_s) const;
};

}  // namespace eyepoint
