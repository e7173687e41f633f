#include "vehicles/helicopter/collective_lever.h"

#include <cmath>

#include "vehicles/helicopter/blade_pitch.h"

namespace eyepoint {
namespace {

constexpr double level_flight = 0.5;  // where it sets the climb
constexpr double key_travel_per_s = 0.12;
constexpr double stick_travel_per_s = 0.25;
constexpr double lowered_within = 0.05;

}  // namespace

// The two meanings have different scales, so it moves to where the blades will not notice the change.
void CollectiveLever::take_over(bool sets_climb, const Vehicle& vehicle) {
    const double pitch_deg = vehicle.telemetry().collective_deg;
    place_ = sets_climb                 ? level_flight
             : std::isfinite(pitch_deg) ? BladePitch{pitch_deg}.controls().collective
                                        : 0.0;
    sets_climb_ = sets_climb;
    follows_axis_ = false;
}

double CollectiveLever::step(double keys, std::optional<CollectiveAxis> axis, Assist assist,
                             const Vehicle& vehicle) {
    const bool sets_climb = assist == Assist::position;
    if (sets_climb_ != sets_climb) take_over(sets_climb, vehicle);
    if (keys != 0.0) axis.reset();

    // A stick that springs to its middle would ask for a hover's pitch, so it pushes the lever instead.
    const bool pushes = axis && axis->sprung && !sets_climb;
    const bool places = axis && !pushes;
    const double highest_parked = sets_climb ? level_flight : place_ + lowered_within;
    follows_axis_ =
        places && (follows_axis_ || axis->sprung || !vehicle.on_ground() || axis->place <= highest_parked);
    awaits_lowering_ = places && !follows_axis_;

    if (follows_axis_) return place_ = axis->place;
    if (sets_climb) return place_ = toward_at_rate(place_, level_flight + 0.4 * keys, 2.0);
    const double travel_per_s =
        pushes ? stick_travel_per_s * (2.0 * axis->place - 1.0) : key_travel_per_s * keys;
    return place_ = saturate(place_ + travel_per_s * step_s);
}

}  // namespace eyepoint
