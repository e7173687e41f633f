// The species of a world, and the patterns that its trees are drawn from. Each is painted when first asked
// for, and copies of a Flora share what has been painted. Any thread may use it.
#pragma once

#include "texture/tree_painter.h"

namespace eyepoint {

struct TreeCollider;
struct TreeMesh;

inline constexpr int patterns_per_species = 3;

// As much of a species as the object database needs to know.
struct TreeKind {
    int species = 0;
    float half_width = Species{}.crown_radius;  // in heights
    bool grown = true;                          // as against made from a picture
};

class Flora {
public:
    // Of each species: a side and a top for each pattern, then its bark and its spray.
    static constexpr int maps_per_species = 2 * patterns_per_species + 2;

    Flora() { add({}); }
    explicit Flora(const std::vector<Species>& species);

    TreeKind add(Species species);

    [[nodiscard]] int count() const { return static_cast<int>(entries_.size()); }
    [[nodiscard]] const Species& species(int index) const;
    [[nodiscard]] TreeKind kind(int index) const;
    // There are patterns_per_species for each species, in order.
    [[nodiscard]] const TreePattern& pattern(int index) const;
    // What contacts meet of that pattern, and what rays do.
    [[nodiscard]] const TreeCollider& collider(int index) const;
    [[nodiscard]] const TreeMesh& mesh(int index) const;
    // Paints these kinds' patterns now, on all cores.
    void paint(std::span<const TreeKind> kinds) const;

    [[nodiscard]] const CellMap& map(int index) const;
    [[nodiscard]] static int side_map(int pattern) {
        return first_map(pattern) + 2 * (pattern % patterns_per_species);
    }
    [[nodiscard]] static int top_map(int pattern) { return side_map(pattern) + 1; }
    [[nodiscard]] static int bark_map(int pattern) { return first_map(pattern) + maps_per_species - 2; }
    [[nodiscard]] static int spray_map(int pattern) { return bark_map(pattern) + 1; }

private:
    class Entry;

    [[nodiscard]] static int first_map(int pattern) {
        return pattern / patterns_per_species * maps_per_species;
    }
    [[nodiscard]] Entry& entry(int species) const { return *entries_.at(static_cast<std::size_t>(species)); }

    std::vector<std::shared_ptr<Entry>> entries_;
};

}  // namespace eyepoint
