#include "vehicles/vehicle_type.h"

namespace eyepoint {
namespace {

bool spheres_meet(const Sphere& one, const Sphere& other) {
    return glm::distance(one.centre_m, other.centre_m) < one.radius_m + other.radius_m;
}

}  // namespace

StartingRoom::StartingRoom(const World& world, const VehicleStart& start)
    : spheres_{type_of(start.kind).room(start)} {
    const Pose pose = make_vehicle(world, start)->body().pose;
    bound_.centre_m = pose.position_m;
    for (Sphere& sphere : spheres_) {
        sphere.radius_m += 0.04;  // it rocks a little as it settles on its springs
        bound_.radius_m = std::max(bound_.radius_m, glm::length(sphere.centre_m) + sphere.radius_m);
        sphere.centre_m = pose.apply(sphere.centre_m);
    }
}

bool StartingRoom::overlaps(const StartingRoom& other) const {
    return spheres_meet(bound_, other.bound_) && std::ranges::any_of(spheres_, [&](const Sphere& mine) {
               return spheres_meet(mine, other.bound_) &&
                      std::ranges::any_of(other.spheres_,
                                          [&](const Sphere& theirs) { return spheres_meet(mine, theirs); });
           });
}

double StartingRoom::shift_to_clear_m(const StartingRoom& other, dvec2 way) const {
    double shift_m = 0.0;
    for (const Sphere& mine : spheres_)
        for (const Sphere& theirs : other.spheres_) {
            // The greater root of |offset + shift way| = the sum of the radii.
            const dvec3 offset_m = mine.centre_m - theirs.centre_m;
            const double along_m = glm::dot(dvec2{offset_m}, way);
            const double half_chord_m2 =
                square(mine.radius_m + theirs.radius_m) - glm::dot(offset_m, offset_m) + square(along_m);
            if (half_chord_m2 > 0.0) shift_m = std::max(shift_m, std::sqrt(half_chord_m2) - along_m);
        }
    return shift_m;
}

}  // namespace eyepoint
