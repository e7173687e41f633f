// The parts whose heights add up to a terrain.
#pragma once

#include "core/image.h"
#include "core/place.h"

namespace eyepoint {

// Heights at evenly spaced posts. Rows run from south to north.
struct HeightPatch {
    Place origin{0.0};  // of post (0, 0)
    double spacing_m = 1.0;
    Image<double> heights_m;

    [[nodiscard]] Place place(int x, int y) const { return origin + dvec2{x, y} * spacing_m; }
    [[nodiscard]] Area area() const { return {origin, place(heights_m.width() - 1, heights_m.height() - 1)}; }
    // The same posts, all at height 0.
    [[nodiscard]] HeightPatch blank() const { return {origin, spacing_m, Image<double>{heights_m.size()}}; }
};

// The first and the last. The first is past the last if there is none.
[[nodiscard]] inline std::pair<ivec2, ivec2> posts_within(const HeightPatch& patch, const Area& area) {
    const dvec2 last_post{patch.heights_m.size() - 1};
    return {glm::clamp(glm::ceil((area.low - patch.origin) / patch.spacing_m), dvec2{0.0}, last_post + 1.0),
            glm::clamp(glm::floor((area.high - patch.origin) / patch.spacing_m), dvec2{-1.0}, last_post)};
}

// Of Lagrange regions of one size.
struct RegionGrid {
    Place origin{0.0};
    double size_m = 1.0;
};

class Relief {
public:
    virtual ~Relief() = default;

    // In full detail.
    [[nodiscard]] virtual double height_m(Place place) const = 0;

    // Adds height_m at each post, much faster than asking for each, but leaves out forms that are too small
    // for the spacing to show.
    virtual void add_to(HeightPatch& patch) const = 0;

    // For drawing. It may add its smoothest forms to `sparse`, whose posts are farther apart, in place of
    // `patch`.
    virtual void add_sparsely_to(HeightPatch& patch, HeightPatch& /*sparse*/) const { add_to(patch); }

    // Adds those that it is made of at this place.
    virtual void list_grids(Place /*place*/, std::vector<RegionGrid>& /*grids*/) const {}
};

// What reshapes the sum of the reliefs, as a lake does.
class Levelling {
public:
    virtual ~Levelling() = default;

    [[nodiscard]] virtual double levelled_m(Place place, double ground_m) const = 0;
    virtual void level(HeightPatch& patch) const = 0;
};

// Solids that stand out of the reliefs. The ground is whichever is the higher.
class Outcrops {
public:
    virtual ~Outcrops() = default;

    // Minus infinity where there is none.
    [[nodiscard]] virtual double top_m(Place place) const = 0;
    virtual void raise(HeightPatch& patch) const = 0;
};

}  // namespace eyepoint
