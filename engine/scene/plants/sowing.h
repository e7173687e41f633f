// Where each plant is rooted. A page depends on nothing but the world, its kind, its cell and its spread.
#pragma once

#include "scene/plants/plant_spread.h"
#include "scene/world/world.h"

namespace eyepoint {

// What decides the plants of one square of the ground. Whether its material is grass is left to PlantCover,
// which reads the ground's own tiles.
class Seedbed {
public:
    static constexpr double side_m = 16.0;

    Seedbed(const World& world, ivec2 cell);

    struct Spot {
        double height_m;
        vec2 slope;
        float wooded;    // from 0 in the open to 1 in closed forest
        float conifers;  // their share of the trees
        float lush;      // two noises, of about unit size
        float patchy;
        float paving_m;  // how far off the nearest is, or more than matters
        float structure_m;
    };
    [[nodiscard]] Spot at(Place place) const;
    // Within it, or as far outside as a log can lie.
    [[nodiscard]] double height_m(Place place) const { return ground_.heights_m.smooth(post_of(place)); }
    [[nodiscard]] bool has_woods() const { return has_woods_; }

private:
    [[nodiscard]] vec2 post_of(Place place) const { return (place - ground_.origin) / ground_.spacing_m; }

    HeightPatch ground_;
    Image<vec4> habitat_;  // wooded, conifers, lush and patchy
    Image<float> structure_m_;
    std::vector<Paving> paving_;
    bool has_woods_ = false;
};

struct Plant {
    vec3 root_m;  // from its page's origin
    float size;
    float turn_rad;
    float rank;  // from 0 to 1; with distance, the highest go first
    float map;   // added to its shape's own
    vec2 slope;
    vec3 tint;
};

struct PlantPage {
    dvec3 origin_m{0.0};        // its south-west corner, at the height of the ground in its middle
    float relief_m = 0.0f;      // no root is farther above or below that
    std::vector<Plant> plants;  // by rank
};

// The cell is of the spread's pages, and lies within the seedbed.
[[nodiscard]] PlantPage sow(const Seedbed& bed, Seed seed, PlantKind kind, ivec2 cell,
                            const PlantSpread& spread);

}  // namespace eyepoint
