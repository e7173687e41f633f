// Ground that is kept open, and how to find the clearings that matter at a place.
#pragma once

#include <functional>
#include <span>

#include "core/area_tree.h"
#include "terrain/relief.h"

namespace eyepoint {

struct Clearing {
    Place centre{0.0};
    double radius_m = 50.0;
    dvec2 run_m{0.0};  // a glade's centre line runs on so far

    [[nodiscard]] double distance_m(Place place) const {
        return glm::distance(place, centre + run_m * nearest_share(run_m, place - centre));
    }
};

class Clearings {
public:
    // No clearing changes the woods or the fields from farther off than so many of its radii.
    static constexpr double fringe_radii = 1.46;

    Clearings() = default;
    explicit Clearings(std::vector<Clearing> clearings);

    [[nodiscard]] bool contain(Place place) const;
    // If not, no fringe touches the area.
    [[nodiscard]] bool may_reach(const Area& area) const;

    // Calls visit(x, y, near) once for each post. `near` has, in their own order, at least those whose
    // fringes reach the post; or just one, if the post is within its radius.
    using Near = std::span<const Clearing* const>;
    using PostVisitor = std::function<void(int, int, Near)>;
    void for_each_post(const HeightPatch& patch, const PostVisitor& visit) const;

private:
    std::vector<Clearing> all_;
    AreaTree tree_;
};

}  // namespace eyepoint
