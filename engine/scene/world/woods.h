// Where trees grow. One map of cover places the near trees and paints the far canopy, so the two agree.
#pragma once

#include "scene/places/geography.h"
#include "scene/world/clearings.h"
#include "scene/world/scatter.h"
#include "terrain/landforms.h"
#include "terrain/terrain.h"

namespace eyepoint {

struct WoodsPlan {
    double cover = 0.65;  // about this share of the land below the tree line
    double spacing_m = 7.5;
    double height_m = 20.0;
    double tree_line_m = 1500.0;
    std::optional<double> radius_m;  // about the origin; with none they are endless
    std::vector<Clearing> clearings;
    TreeKind conifer;
    TreeKind broadleaf;
    TreeKind pioneer;              // more common where the cover is thin
    TreeKind shrub;                // along the fringes
    bool keeps_to_slopes = false;  // as where level ground is farmed
};

class Woods {
public:
    static constexpr double range_m = 2000.0;

    // Where there is a map, it has the last word.
    Woods(Seed seed, WoodsPlan plan, std::shared_ptr<const Geography> geography = nullptr);

    [[nodiscard]] const Clearings& clearings() const { return clearings_; }

    // At each post of a patch of the ground: 0 in the open, 1 in closed forest.
    [[nodiscard]] Image<float> cover(const HeightPatch& ground) const;
    // The same, more quickly and a little less exactly.
    [[nodiscard]] Image<float> cover_for_drawing(const HeightPatch& ground) const;
    // At each post: the share of trees that are conifers.
    [[nodiscard]] Image<float> conifers(const HeightPatch& ground) const;

    // Every tree of woods that have a radius.
    [[nodiscard]] Node planted(const Terrain& terrain) const;
    // Endless woods. They and the terrain must outlive it.
    [[nodiscard]] Scatter scatter(const Terrain& terrain) const;

private:
    [[nodiscard]] Parts plant(const Terrain& terrain, ivec2 cell, const Area& area) const;

    // Empty where there is no map.
    [[nodiscard]] Image<Growth> growth_over(const HeightPatch& ground) const;
    // Empty too where the map leaves the woods as they are.
    [[nodiscard]] Image<Growth> governed_growth_over(const HeightPatch& ground) const;
    [[nodiscard]] Image<float> cover_among(const HeightPatch& glades, const HeightPatch& ground) const;
    void plant_single_trees(const HeightPatch& ground, Parts& page) const;

    Seed seed_;
    WoodsPlan plan_;  // less its clearings
    Clearings clearings_;
    Fractal glades_;
    Fractal stands_;
    std::shared_ptr<const Geography> geography_;
};

}  // namespace eyepoint
