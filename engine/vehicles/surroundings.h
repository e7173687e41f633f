// How near the world's objects are to a rotor or a part of an airframe. Trees are measured by the boughs and
// sprays that are drawn, as they stand in still air.
#pragma once

#include <map>
#include <string_view>

#include "scene/world/world.h"

namespace eyepoint {

// All that is within `rounding_m` of a disc. With no radius it is a ball.
struct Probe {
    dvec3 centre_m;
    dvec3 axis = up_axis;
    double radius_m = 0.0;
    double rounding_m = 0.0;

    // Of the disc itself.
    [[nodiscard]] dvec3 nearest_to(const dvec3& point_m) const;
    [[nodiscard]] double distance_m(const dvec3& point_m) const {
        return glm::distance(nearest_to(point_m), point_m) - rounding_m;
    }
};

struct Nearest {
    double distance_m = infinity;
    Label label = Label::sky;
    std::string_view name;  // as in "birch" or "structure"
};

// One thread at a time may use it. The world must outlive it.
class Surroundings {
public:
    explicit Surroundings(const World& world) : world_{world} {}

    // It gives `within` if there is nothing nearer. Live objects may be null.
    [[nodiscard]] Nearest nearest(const Probe& probe, Nearest within,
                                  std::span<const SharedNode> live_objects = {});

private:
    struct Search;

    const World& world_;
    // For each pattern of tree, a binary tree of spheres: each is followed by the two halves that it holds.
    std::map<int, std::vector<Sphere>> crowns_;
};

}  // namespace eyepoint
