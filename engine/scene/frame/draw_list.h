// All that one frame shows: culled, with levels of detail chosen, and in order. Positions are from the eye,
// along the world's axes, with curvature applied.
#pragma once

#include "core/features.h"
#include "scene/cull/layers.h"
#include "scene/cull/traversal.h"
#include "scene/ground/ground.h"
#include "scene/sky/daylight.h"
#include "scene/world/snapshot.h"

namespace eyepoint {

struct DrawList {
    std::shared_ptr<const World> world;
    View view;
    Settings settings;
    Body body = Body::earth;
    Curvature curvature;
    double time_s = 0.0;
    Wind wind;
    Patterns patterns;
    std::optional<CloudLayer> cloud_layer;
    double visibility_m = infinity;
    Fog fog;
    Daylight light;
    GroundList ground;
    ObjectList objects;
    std::vector<DrawnSolid> vehicle;  // never culled, since its shadow may be in view
    std::vector<Layer> layers;        // all that is translucent
    std::vector<std::shared_ptr<const TrackRun>> tracks;
    std::vector<DrawnLight> lights;
    std::optional<Pose> lamp;
    RotorDisc rotor;      // of no radius where there is none
    vec4 downwash{0.0f};  // where it meets the ground, and its strength there from 0 to 1
    Sphere vehicle_bound;
    // How far down the sun's rays that sphere first meets the ground, and is last above it.
    dvec2 vehicle_shadow_m{0.0};
    WalkReport walk;
    double ground_ms = 0.0;
    double traverse_ms = 0.0;

    // The height of the ground beneath the eye, from the eye, and hills apart.
    [[nodiscard]] double ground_plane_m() const {
        return world->terrain().with(nullptr).height_m(Place{view.eye.position_m}) - view.eye.position_m.z;
    }
};

}  // namespace eyepoint
