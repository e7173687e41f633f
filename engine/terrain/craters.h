// Craters add to the terrain and to one another (lunar report, section III.A).
#pragma once

#include <map>
#include <memory>
#include <unordered_map>

#include "core/page_cache.h"
#include "terrain/relief.h"
#include "terrain/resolution.h"

namespace eyepoint {

// Type 1 is a bowl; type 2 adds the rim, and type 3 a flat floor too.
struct Crater {
    Place centre{0.0};
    double radius_m = 1.0;  // where the bowl meets the ground
    double depth_m = 0.0;
    double rim_radius_m = 0.0;  // the rim's outer edge; 0 for none
    double rim_height_m = 0.0;
    double floor_radius_m = 0.0;

    [[nodiscard]] double reach_m() const { return std::max(radius_m, rim_radius_m); }
    [[nodiscard]] double height_m(double distance_m) const;
};

// The craters that a scene lists, indexed by size and place.
class CraterList final : public Relief {
public:
    explicit CraterList(std::span<const Crater> craters);

    [[nodiscard]] double height_m(Place place) const override;
    void add_to(HeightPatch& patch) const override;
    // All that may reach into an area, and are no smaller than this.
    [[nodiscard]] std::vector<const Crater*> near(const Area& area, double smallest_reach_m) const;

private:
    template <class Visit>
    void for_each_near(const Area& area, double smallest_reach_m, const Visit& visit) const;

    std::map<int, double> cell_sizes_m_;  // for each octave of size in use
    std::unordered_map<PageKey, std::vector<Crater>, PageKey::Hash> cells_;
};

struct CraterLaw {
    double smallest_m = 1.0;  // diameters
    double largest_m = 500.0;
    double density = 1.0;  // against the equilibrium of Trask (1966): 0.0794 / D^2 larger than D, per m^2
};

// Endless craters of all ages. Age rounds the creases of the report's profile, which alone would make every
// crater look stamped.
class CraterField final : public Relief {
public:
    CraterField(Seed seed, const CraterLaw& law);
    // It leaves out those that a file would show, and those that would double a listed one, which may be
    // null.
    CraterField(Seed seed, const CraterLaw& law, Resolution files, std::shared_ptr<const CraterList> listed);

    [[nodiscard]] double height_m(Place place) const override;
    void add_to(HeightPatch& patch) const override;
    void add_sparsely_to(HeightPatch& patch, HeightPatch& sparse) const override;

    // Adds the brightness of young craters' ejecta: 0 for none, 1 at the freshest rim.
    void add_ejecta_to(HeightPatch& patch) const;

    struct Found {
        Place centre;
        double diameter_m;  // from crest to crest
        double depth_m;     // from the crest, as if on level ground
        double freshness;   // 1 when new
    };
    // Those with their centres in an area, and no smaller than this.
    [[nodiscard]] std::vector<Found> within(const Area& area, double least_diameter_m) const;
    [[nodiscard]] const CraterLaw& law() const { return law_; }

private:
    template <class Visit>
    void for_each_near(const Area& area, double spacing_m, const Visit& visit) const;

    [[nodiscard]] bool is_known(Place centre, double diameter_m) const;

    Seed seed_;
    CraterLaw law_;
    Resolution files_;
    std::shared_ptr<const CraterList> listed_;
};

}  // namespace eyepoint
