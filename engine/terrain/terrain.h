// The one ground that answers drawing, wheels, shadows and probes.
#pragma once

#include <memory>

#include "core/body.h"
#include "terrain/relief.h"

namespace eyepoint {

struct GroundPoint {
    double height_m = 0.0;
    dvec2 slope{0.0};  // rise over run, eastward and northward

    [[nodiscard]] dvec3 normal() const { return glm::normalize(dvec3{-slope, 1.0}); }
};

class Terrain {
public:
    Terrain() = default;
    Terrain(double base_height_m, std::vector<std::shared_ptr<const Relief>> reliefs)
        : base_height_m_{base_height_m}, reliefs_{std::move(reliefs)} {}

    [[nodiscard]] bool level() const { return reliefs_.empty() && !outcrops_ && !levelling_; }
    [[nodiscard]] bool has_outcrops() const { return outcrops_ != nullptr; }
    [[nodiscard]] Terrain with(std::shared_ptr<const Outcrops> outcrops) const {
        Terrain terrain = *this;
        terrain.outcrops_ = std::move(outcrops);
        return terrain;
    }
    [[nodiscard]] Terrain levelled_by(std::shared_ptr<const Levelling> levelling) const {
        Terrain terrain = *this;
        terrain.levelling_ = std::move(levelling);
        return terrain;
    }
    [[nodiscard]] Terrain without(const std::shared_ptr<const Relief>& relief) const {
        Terrain terrain = *this;
        std::erase(terrain.reliefs_, relief);
        return terrain;
    }
    [[nodiscard]] double height_m(Place place) const;
    [[nodiscard]] GroundPoint at(Place place) const;

    // Heights at `posts` posts from `origin`, without the forms that are too small for the spacing.
    [[nodiscard]] HeightPatch patch(Place origin, double spacing_m, ivec2 posts) const;

    // The same, more quickly and a little less exactly. See sparse_posts.h.
    [[nodiscard]] HeightPatch patch_for_drawing(Place origin, double spacing_m, ivec2 posts) const;

    [[nodiscard]] std::vector<RegionGrid> grids_at(Place place) const;

    // The share of the sun's disc that clears the terrain, from a point on the ground or above it.
    [[nodiscard]] double sunlit(const dvec3& position_m, const Sun& sun, Curvature curvature) const;

private:
    void level_and_raise(HeightPatch& patch) const;

    double base_height_m_ = 0.0;
    std::vector<std::shared_ptr<const Relief>> reliefs_;
    std::shared_ptr<const Outcrops> outcrops_;
    std::shared_ptr<const Levelling> levelling_;
};

// The share of the sun's disc that shows when its centre is this far above a straight horizon.
[[nodiscard]] double sun_disc_share(double clearance_deg);

}  // namespace eyepoint
