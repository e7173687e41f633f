// Square regions of the "2-2 modified Lagrange polynomial" (lunar report, section III.A). Each corner holds
// nine derivatives of height, shared by its four regions: 36 terms a region, and C2 across borders.
#pragma once

#include <array>

#include "core/random.h"
#include "terrain/relief.h"

namespace eyepoint {

// [p][q] is the p-th u and q-th v derivative, where u and v run from 0 to 1 across a region.
using Corner = std::array<std::array<double, 3>, 3>;

// g00, g01, g02, g10, g11, g12: the weight of each derivative at the near end, then at the far end.
using Basis = std::array<double, 6>;

[[nodiscard]] inline Basis lagrange_basis(double z) {
    const double w = 1.0 - z;
    const double z3 = z * z * z;
    const double w3 = w * w * w;
    return {w3 * (1.0 + 3.0 * z + 6.0 * z * z), z * w3 * (1.0 + 3.0 * z),  0.5 * z * z * w3,
            z3 * (1.0 + 3.0 * w + 6.0 * w * w), -w * z3 * (1.0 + 3.0 * w), 0.5 * w * w * z3};
}

// An endless grid of regions of one size, with corner (0, 0) at `origin`.
class Regions : public Relief {
public:
    Regions(Place origin, double size_m) : origin_{origin}, size_m_{size_m} {}

    [[nodiscard]] double height_m(Place place) const final;
    void add_to(HeightPatch& patch) const final;
    void add_sparsely_to(HeightPatch& patch, HeightPatch& sparse) const final {
        add_to(size_m_ >= 4.0 * sparse.spacing_m ? sparse : patch);
    }
    void list_grids(Place /*place*/, std::vector<RegionGrid>& grids) const final {
        grids.push_back({origin_, size_m_});
    }

    [[nodiscard]] bool shows_at(double spacing_m) const { return size_m_ >= 1.5 * spacing_m; }
    [[nodiscard]] virtual Corner corner(ivec2 index) const = 0;

private:
    Place origin_;
    double size_m_;
};

// Corners kept in memory, as from a fit. Those outside the grid are zero.
class StoredRegions final : public Regions {
public:
    StoredRegions(Place origin, double size_m, Image<Corner> corners)
        : Regions{origin, size_m}, corners_{std::move(corners)} {}

    [[nodiscard]] Corner corner(ivec2 index) const override;
    [[nodiscard]] std::size_t bytes() const { return corners_.values().size_bytes(); }

private:
    Image<Corner> corners_;
};

// Corners drawn from a seed, so the ground has no edge and takes no memory. Heights have a mean of zero and
// a standard deviation of about half the amplitude.
class RandomRegions final : public Regions {
public:
    RandomRegions(Seed seed, double size_m, double amplitude_m);

    [[nodiscard]] Corner corner(ivec2 index) const override;

private:
    Seed seed_;
    double amplitude_m_;
};

}  // namespace eyepoint
