// The object database: a tree of nodes, each inside a bounding sphere. Branches point to other nodes, which
// may be shared, and say where they stand; leaves hold features. A node never changes once it is shared.
#pragma once

#include <string>
#include <utility>

#include "scene/objects/face.h"
#include "scene/objects/object_id.h"

namespace eyepoint {

struct Node;
using SharedNode = std::shared_ptr<const Node>;

struct Pointer {
    SharedNode node;
    [[no_unique_address]] Placement placement;  // of that node in this one; `identity` fits in its padding
    ObjectId identity = ObjectId::none;         // of a live object, whose path through the tree may change

    [[nodiscard]] Sphere bound() const;
};

// So that `auto [node, placement] = pointer` still binds, as it does in programs written for release 0.1.0.
template <std::size_t Index, class Bound>
requires std::is_same_v<std::remove_cvref_t<Bound>, Pointer>
[[nodiscard]] auto&& get(Bound&& pointer) {
    if constexpr (Index == 0)
        return std::forward<Bound>(pointer).node;
    else
        return std::forward<Bound>(pointer).placement;
}

// Turns a node about an axis through its origin, by the right-hand rule.
struct Joint {
    dvec3 axis = up_axis;  // of unit length
    double spin_deg_s = 0.0;
    double swing_deg = 0.0;  // each way
    double period_s = 1.0;   // of the swing

    [[nodiscard]] Placement at(double time_s) const;
};

// What few nodes have, kept apart so that the many stay small.
struct Traits {
    std::string name;
    std::optional<Joint> joint;
    // While the node's sphere is under this many pixels wide, `simpler` takes its place, or else nothing
    // does.
    double simpler_below_px = 0.0;
    SharedNode simpler;
    double range_m = infinity;  // nothing beneath is drawn from farther off
    bool vital = false;         // overload control never sheds it
    bool draped = false;        // each of its parts stands on the ground, wherever the whole is put
    std::vector<Plume> plumes;
};

// Of all beneath a node at its finest level, with a shared node counted each time that it is pointed to.
struct Summary {
    std::uint32_t objects = 0;
    std::uint32_t trees = 0;
    float largest_m = 0.0f;  // of the things at any level; infinite if one is vital
    bool stirs = false;      // it or something beneath it has a joint or smokes

    Summary& operator+=(const Summary& other) {
        objects += other.objects;
        trees += other.trees;
        stirs = stirs || other.stirs;
        return *this;
    }
};

// What a node is made from.
struct Parts {
    std::vector<Pointer> pointers;
    std::vector<Tree> trees;
    std::vector<Solid> solids;
    std::vector<Quadric> quadrics;
    std::vector<Face> faces;
    std::shared_ptr<const Traits> traits;

    [[nodiscard]] std::size_t features() const {
        return trees.size() + solids.size() + quadrics.size() + faces.size();
    }
};

struct Features {
    std::vector<Tree> trees;
    std::vector<Solid> solids;
    std::vector<Quadric> quadrics;
    std::vector<Face> faces;

    void add(const Tree& tree) { trees.push_back(tree); }
    void add(const Solid& solid) { solids.push_back(solid); }
    void add(const Quadric& quadric) { quadrics.push_back(quadric); }
    void add(const Face& face) { faces.push_back(face); }

    template <class Visit>
    void for_each(const Visit& visit) const {
        for (const Tree& tree : trees) visit(tree);
        for (const Solid& solid : solids) visit(solid);
        for (const Quadric& quadric : quadrics) visit(quadric);
        for (const Face& face : faces) visit(face);
    }
};

struct Node {
    Sphere bound;  // holds every level, at every turn of the joint
    Summary summary;
    std::vector<Pointer> pointers;
    std::shared_ptr<const Features> features;  // null where it has none
    std::shared_ptr<const Traits> traits;      // mostly null

    [[nodiscard]] Parts parts() const;
    // A small, rigid, named node is one thing to overload control, and does not come apart.
    [[nodiscard]] bool is_one_thing() const {
        return traits && !traits->name.empty() && !traits->draped && summary.objects <= 100;
    }

    template <class Visit>
    void for_each_feature(const Visit& visit) const {
        if (features) features->for_each(visit);
    }
};

inline Sphere Pointer::bound() const { return node->bound.placed(placement); }

// Of objects and groups together, with every instance multiplied out.
inline constexpr std::uint32_t most_placed_parts = 5'000'000;

// A node, with its bound and summary worked out.
[[nodiscard]] Node bounded(Parts parts);
// The same, after dealing its contents out among nested branches if they are many.
[[nodiscard]] Node organised(Parts parts);

[[nodiscard]] inline SharedNode shared(Node node) { return std::make_shared<const Node>(std::move(node)); }
[[nodiscard]] inline std::shared_ptr<const Traits> shared(Traits traits) {
    return std::make_shared<const Traits>(std::move(traits));
}

// At any of its levels of detail.
[[nodiscard]] bool holds_trees(const Node& node);

}  // namespace eyepoint

template <>
struct std::tuple_size<eyepoint::Pointer> : std::integral_constant<std::size_t, 2> {};
template <std::size_t Index>
struct std::tuple_element<Index, eyepoint::Pointer>
    : std::conditional<Index == 0, eyepoint::SharedNode, eyepoint::Placement> {};
