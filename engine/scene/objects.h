// The object database: a tree of nodes, each inside a bounding sphere. Branches point to other nodes, which
// may be shared; leaves hold features.
#pragma once

#include <memory>

#include "core/label.h"
#include "scene/mesh.h"
#include "texture/tree_growth.h"

namespace eyepoint {

struct Sphere {
    dvec3 centre_m{0.0};
    double radius_m = 0.0;
};

inline constexpr int patterns_per_species = 3;

struct Tree {
    dvec3 foot_m{0.0};
    float height_m = 15.0f;
    int pattern = 0;  // patterns_per_species for each species, in order
    float turn_rad = 0.0f;
    vec3 tint{1.0f};
    float range_share = 1.0f;  // of its field's range; farther off it merges into the ground's canopy

    // A tree whose pattern, turn and tint are drawn by lot.
    [[nodiscard]] static Tree of(Species species, const dvec3& foot_m, double height_m, Random& random);
    [[nodiscard]] Species species() const { return static_cast<Species>(pattern / patterns_per_species); }
    [[nodiscard]] Sphere bound() const;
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
    Pose pose;
    float scale = 1.0f;
    float brightness = 1.0f;

    [[nodiscard]] Sphere bound() const { return {pose.position_m, model->fine.radius_m * scale}; }
};

// An ellipsoid with level axes: either a cloud, or a solid that planes may cut.
struct Quadric {
    static constexpr std::size_t most_planes = 8;

    dvec3 centre_m{0.0};
    dvec3 radii_m{1.0};
    std::vector<dvec4> planes;  // keep a x + b y + c z + d > 0, about the centre
    Label label = Label::structure;
    float height_in_cloud = 0.0f;  // of the centre above its cloud's base, in its own vertical radii

    [[nodiscard]] Sphere bound() const { return {centre_m, std::max({radii_m.x, radii_m.y, radii_m.z})}; }
    [[nodiscard]] bool blocks(const dvec3& from_m, const dvec3& direction) const;
};

struct Node;

struct Pointer {
    std::shared_ptr<const Node> node;
    Pose pose;  // of that node in this one
};

struct Node {
    std::vector<Pointer> pointers;
    std::vector<Tree> trees;
    std::vector<Solid> solids;
    std::vector<Quadric> quadrics;
    Sphere bound;
};

// Bounds a node, first dealing its features out among nested branches if they are many.
[[nodiscard]] Node organised(Node node);

struct Census {
    std::size_t objects = 0;
    std::size_t trees = 0;

    void count(const Node& node);
};

}  // namespace eyepoint
