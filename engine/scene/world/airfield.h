// The paving, markings and lights of runways and helipads, after the FAA's Aeronautical Information Manual.
#pragma once

#include "scene/world/world.h"

namespace eyepoint {

struct Runway {
    Place threshold;
    double heading_deg = 0.0;
    double length_m = 1000.0;
    double width_m = 30.0;
    double glide_deg = 3.0;  // of its PAPI; 0 for none
};

enum class BeaconKind { airport, heliport, obstacle };
inline constexpr std::array<std::string_view, 3> beacon_names{"airport", "heliport", "obstacle"};

// They lie on the plan's terrain.
void lay_out(const Runway& runway, WorldPlan& plan);
void lay_out_helipad(Place centre, double heading_deg, double side_m, WorldPlan& plan);
void add_beacon(BeaconKind kind, const dvec3& position_m, WorldPlan& plan);

}  // namespace eyepoint
