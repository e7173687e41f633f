// Invented ground, made of random Lagrange regions at many sizes.
#pragma once

#include "terrain/lagrange.h"

namespace eyepoint {

struct FractalShape {
    double largest_m = 1000.0;  // region size
    double smallest_m = 10.0;
    double amplitude_m = 1.0;  // of the largest regions
    double gain = 0.5;         // each size's amplitude, against the one before
};

// Rolling ground. It also serves as smooth noise for whatever varies from place to place.
class Fractal final : public Relief {
public:
    Fractal(Seed seed, const FractalShape& shape);

    [[nodiscard]] double height_m(Place place) const override;
    void add_to(HeightPatch& patch) const override;
    void add_sparsely_to(HeightPatch& patch, HeightPatch& sparse) const override;
    void list_grids(Place place, std::vector<RegionGrid>& grids) const override;

private:
    std::vector<RandomRegions> layers_;
};

struct MountainShape {
    double height_m = 1000.0;
    double distance_m = 5000.0;  // from the origin to where they are half grown
    double sharpness = 1.0;      // 0 is rounded like a lunar massif, 1 alpine
};

// Ranges that rise with distance from the origin. Each layer is folded about zero into ridges, and is
// strongest on the ridges of the layer before.
class Mountains final : public Relief {
public:
    Mountains(Seed seed, const MountainShape& shape);

    [[nodiscard]] double height_m(Place place) const override;
    void add_to(HeightPatch& patch) const override;
    void add_sparsely_to(HeightPatch& patch, HeightPatch& sparse) const override;
    void list_grids(Place place, std::vector<RegionGrid>& grids) const override;

private:
    struct Ridges {
        double height = 0.42;
        double weight = 1.0;
    };
    [[nodiscard]] double rounding() const { return glm::mix(0.45, 0.04, shape_.sharpness); }
    void fold(Ridges& ridges, double layer_height) const;
    [[nodiscard]] double full_height_m(Place place, double range_height) const;

    MountainShape shape_;
    RandomRegions ranges_;
    std::vector<RandomRegions> layers_;
};

}  // namespace eyepoint
