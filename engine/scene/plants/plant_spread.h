// How thickly each kind of plant stands, and how it thins with distance.
#pragma once

#include "core/quality.h"
#include "scene/plants/plant.h"

namespace eyepoint {

struct PlantSpread {
    float per_m2 = 0.0f;   // where the ground suits it best
    float full_m = 1.0f;   // beyond this distance it thins, to the same number in each doubling
    float reach_m = 0.0f;  // none is drawn beyond
    float from_m = 0.0f;   // it is whole from here outward; nearer, another kind takes its place
    float page_m = 4.0f;   // a whole number of pages fit a tile of the ground

    [[nodiscard]] static PlantSpread of(PlantKind kind, Quality quality);

    // Each plant has a rank from 0 to 1, and those from this one up are not drawn. It never rises with
    // distance.
    [[nodiscard]] float last_rank(float distance_m, float presence) const {
        return 2.0f * square(full_m / std::max(distance_m, full_m)) * presence *
               ease(reach_m, 0.5f * reach_m, distance_m);
    }
    // From 0 to 1. A plant grows out of the ground as the eye comes nearer, so that none appears at once.
    [[nodiscard]] float growth(float rank, float distance_m, float presence) const {
        const float room = ease(1.0f, 0.5f, rank / (last_rank(distance_m, presence) + 1e-9f));
        // Without the fade, the lowest ranks would spring up whole at the reach or the ceiling.
        const float fade = ease(reach_m, 0.7f * reach_m, distance_m) * ease(0.0f, 0.5f, presence);
        return room * fade * (from_m > 0.0f ? ease(0.4f * from_m, from_m, distance_m) : 1.0f);
    }
};

// From 1 for a low eye, to 0 for one so far above the ground that no plant is drawn.
[[nodiscard]] float plant_presence(Quality quality, double eye_above_ground_m);

}  // namespace eyepoint
