// The lamps of a CIGI host's entities.
#pragma once

#include "link/entities.h"

namespace eyepoint::cigi {

class Lamps {
public:
    // Each lit lamp is a light point, and the nearest to the eye also lights the ground.
    void show_in(Snapshot& snapshot, const World& world, std::span<const Entities::Lit> lit,
                 const dvec3& eye_m);

private:
    [[nodiscard]] dvec3 nose_m(const World& world, const SharedNode& model);

    std::map<SharedNode, dvec3> noses_m_;
};

}  // namespace eyepoint::cigi
