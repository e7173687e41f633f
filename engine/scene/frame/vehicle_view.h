// Puts the vehicles in a frame. None is shed under overload, and the first is never culled.
#pragma once

#include "scene/frame/draw_list.h"
#include "scene/frame/vehicle_detail.h"

namespace eyepoint {

// As the list's first vehicle. `still` holds the live objects that may shade it.
void add_vehicle(DrawList& list, const Figure& vehicle, const World& world, const Node& still,
                 const PaintOptions& options);

// Every one of the snapshot's. The others than the first are left out if neither they nor their shadows are
// in view, though their lamps and downwash may still show.
// `first_is_clear` says that the terrain is known to leave the first one all of the sun, which saves a
// search.
void add_vehicles(DrawList& list, const Snapshot& snapshot, const World& world, const Node& still,
                  const PaintOptions& options, bool first_is_clear = false);

// Once the list has its objects, whose sources keep the simpler parts alive.
void simplify_other_vehicles(DrawList& list, VehicleDetail& detail);

}  // namespace eyepoint
