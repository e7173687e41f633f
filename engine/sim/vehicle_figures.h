// From the State's vehicles to what drawing and queries are shown of them.
#pragma once

#include "sim/state.h"

namespace eyepoint {

// As other vehicles meet it: with no instruments, damage or dust.
[[nodiscard]] Figure bare_figure_of(const State& state, std::size_t index);

// Adds each vehicle, its tracks and its effects. `from` is of the one in the seat.
void show_vehicles(const State& state, SeenFrom from, Snapshot& snapshot);

}  // namespace eyepoint
