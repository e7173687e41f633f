// The features that the database's leaves hold. Each has a bounding sphere, a size (the side of a square that
// would cover about as much of the screen), and a copy of itself in the space above a placement.
#pragma once

#include <memory>
#include <optional>

#include "core/label.h"
#include "scene/objects/flora.h"
#include "scene/objects/mesh.h"
#include "scene/objects/quadric_shape.h"
#include "scene/objects/triangle_tree.h"
#include "texture/cell_map.h"
#include "texture/pattern.h"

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

// What lies beyond a map's edge.
enum class Wrap { repeat, clamp, mirror };
using MapWrap = std::array<Wrap, 2>;  // across, and up

// Light that a surface gives off, whatever falls on it.
struct Emission {
    vec3 light{0.0f};                    // in the units of Daylight, before its gain
    std::shared_ptr<const CellMap> map;  // multiplies it; may be null
    MapWrap wrap{};
    bool after_dusk = false;  // only
};

// A map of numbers, as against colours.
struct FinishMap {
    std::shared_ptr<const CellMap> map;  // may be null
    MapWrap wrap{};

    bool operator==(const FinishMap&) const = default;
};

// How a surface reflects, in glTF's terms. Its roughness is 1 less its vertices' shine.
struct Finish {
    float metallic = 0.0f;
    std::optional<vec3> specular;  // the reflectance head-on, which then takes the place of `metallic`
    // Green multiplies roughness, and blue `metallic`. With `specular`, the squares of red, green and blue
    // multiply that, and alpha multiplies shine.
    FinishMap roughness;
    FinishMap normals;          // along the tangent, the bitangent and the normal, from -1 to 1
    float normal_scale = 1.0f;  // of the first two
    FinishMap occlusion;        // red is the share of the sky's and the ground's light that arrives
    float occlusion_strength = 1.0f;

    [[nodiscard]] bool has_maps() const { return roughness.map || normals.map || occlusion.map; }
    bool operator==(const Finish&) const = default;
};

// A mesh, with a simpler one for when it is small on screen.
struct Model {
    Mesh fine;
    Mesh coarse;  // may be empty
    Label label = Label::structure;
    float opacity = 1.0f;
    bool convex = true;
    bool crumpled = false;               // as blankets and foil are
    std::shared_ptr<const CellMap> map;  // multiplies its colour and opacity; mostly null
    float cutoff = 0.0f;                 // what is less opaque than this is not drawn, and the rest is whole
    bool see_through = false;            // as far as its map and `film` say
    float film = 1.0f;
    MapWrap wrap{};
    bool two_sided = false;  // each triangle shows from behind too, with its normals reversed
    bool unlit = false;      // it shows its own colour, whatever the light
    Emission emission;
    std::shared_ptr<const TriangleTree> tree;  // of the fine mesh, if that is large
    std::shared_ptr<const Finish> finish;      // with none, shine is that of a clear coat over matt paint
    bool merged = false;   // it stands for many things that are far off, and is lit as a whole
    bool strands = false;  // its mesh is the ribbons of places/strands.h

    // Calls visit(first_index) for the fine mesh's triangles, but for some of those in boxes whose
    // gap_to(box) is `limit` or more. A visit may lower the limit.
    template <class GapTo, class Visit>
    void search_triangles(const GapTo& gap_to, const double& limit, const Visit& visit) const {
        if (tree && 3 * tree->triangles() == fine.indices.size()) return tree->search(gap_to, limit, visit);
        for (std::size_t first = 0; first < fine.indices.size(); first += 3) visit(first);
    }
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
    struct Hit {
        double distance_m = infinity;
        dvec3 normal = up_axis;
        vec3 albedo{0.0f};
    };
    // The nearest of its triangles along a ray. The direction is of unit length.
    [[nodiscard]] Hit hit_by(const dvec3& from_m, const dvec3& direction) const;
    // The same, but through its holes, and through whatever is less opaque than this.
    [[nodiscard]] Hit hit_by(const dvec3& from_m, const dvec3& direction, float least_opacity) const;
    [[nodiscard]] bool blocks(const dvec3& from_m, const dvec3& direction) const;
};

struct Cumulus;

// A shape that is stretched by its radii, turned, and set at its centre.
struct Quadric {
    dvec3 centre_m{0.0};
    dvec3 radii_m{1.0};
    std::shared_ptr<const QuadricShape> shape = unit_sphere();
    glm::dquat rotation{1.0, 0.0, 0.0, 0.0};
    vec3 tint{1.0f};
    std::optional<Material> material;  // takes the place of its pattern's
    std::optional<Label> label;        // likewise
    PatternId pattern = no_pattern;
    float pattern_scale = 1.0f;
    std::optional<vec3> pattern_m;  // where its centre lies in the pattern, if not where it does in the world
    float opacity = 1.0f;           // at the most
    float above_base = 1.0f;        // of vapour's centre above its cloud's base, in its own vertical radii
    int slices = 1;                 // in depth, so that trees can stand within vapour
    float cover_rank = -1.0f;       // one of the endless clouds shows once the sky's cover has passed this
    bool ground = false;            // it is part of the terrain, and painted with it
    std::shared_ptr<const Cumulus> cumulus;  // of which it is a puff, in the world's space; mostly null

    [[nodiscard]] static int slices_for(double radius_m) {
        return std::clamp(floor_to_int(radius_m / 5.0), 1, 4);
    }

    [[nodiscard]] dvec3 half_size_m() const { return 0.5 * (shape->high - shape->low) * radii_m; }
    [[nodiscard]] Sphere bound() const;
    [[nodiscard]] double size_m() const;
    [[nodiscard]] Quadric placed(const Placement& at) const;
    [[nodiscard]] float opacity_under(double cloud_cover) const {
        return opacity * ease(0.0f, 0.01f, static_cast<float>(cloud_cover) - cover_rank);
    }

    // Carries an offset from the centre into the shape's space.
    [[nodiscard]] glm::dmat3 to_shape() const;
    [[nodiscard]] Chord chord(const dvec3& from_m, const dvec3& direction) const;
    // Outward, at a point of its surface.
    [[nodiscard]] dvec3 normal_at(const dvec3& point_m) const;
    // The share of a ray's sunlight that it stops.
    [[nodiscard]] float shade(const dvec3& from_m, const dvec3& direction, double blur_m,
                              const TexturePattern& texture) const;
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
