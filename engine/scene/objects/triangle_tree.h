// A bounding volume hierarchy over one mesh's triangles, so that a ray or a rotor need not try them all.
#pragma once

#include "scene/objects/mesh.h"

namespace eyepoint {

class TriangleTree {
public:
    // In the mesh's own space.
    struct Box {
        vec3 low_m;
        vec3 high_m;

        [[nodiscard]] dvec3 centre_m() const { return 0.5 * (dvec3{low_m} + dvec3{high_m}); }
        [[nodiscard]] dvec3 half_size_m() const { return 0.5 * (dvec3{high_m} - dvec3{low_m}); }
        // How many steps a ray takes to enter it: 0 from within, and infinite if it never does.
        [[nodiscard]] double entry_along(const dvec3& from_m, const dvec3& step_m) const;
    };

    explicit TriangleTree(const Mesh& mesh);

    [[nodiscard]] std::size_t triangles() const { return order_.size(); }

    // Calls visit(first_index) for the triangles in each box whose gap_to(box) is under `limit`, the lesser
    // gap first. A visit may lower the limit.
    template <class GapTo, class Visit>
    void search(const GapTo& gap_to, const double& limit, const Visit& visit) const {
        if (gap_to(boxes_[0]) < limit) search({0, 0, order_.size()}, gap_to, limit, visit);
    }

private:
    // A box, and the run of `order_` that it holds.
    struct Branch {
        std::size_t box, first, end;

        [[nodiscard]] bool is_leaf() const { return end - first <= 16; }
        [[nodiscard]] Branch lower() const { return {2 * box + 1, first, (first + end) / 2}; }
        [[nodiscard]] Branch upper() const { return {2 * box + 2, (first + end) / 2, end}; }
    };
    struct Centred;

    Box divide(const Branch& branch, std::span<Centred> triangles, const Mesh& mesh);

    template <class GapTo, class Visit>
    void search(const Branch& branch, const GapTo& gap_to, const double& limit, const Visit& visit) const {
        if (branch.is_leaf()) {
            for (std::size_t i = branch.first; i < branch.end; ++i) visit(std::size_t{order_[i]});
            return;
        }
        std::pair nearer{gap_to(boxes_[branch.lower().box]), branch.lower()};
        std::pair farther{gap_to(boxes_[branch.upper().box]), branch.upper()};
        if (farther.first < nearer.first) std::swap(nearer, farther);
        if (nearer.first < limit) search(nearer.second, gap_to, limit, visit);
        if (farther.first < limit) search(farther.second, gap_to, limit, visit);
    }

    std::vector<Box> boxes_;
    std::vector<std::uint32_t> order_;  // the first index of each triangle
};

}  // namespace eyepoint
