// Sets a scene up as a lesson's step asks.
#pragma once

#include "io/runs/lesson_file.h"
#include "sim/simulator.h"

namespace eyepoint {

// The simulator must be at the start of the staging's scene. Throws InputError.
void stage(const Staging& staging, Simulator& simulator);

// Nothing where it leaves the eye to the scene.
[[nodiscard]] std::optional<Pose> staged_eye(const Staging& staging, const Terrain& terrain);

// How far the eye has swung from there.
[[nodiscard]] dvec3 sway_at(const Staging& staging, double time_s);

}  // namespace eyepoint
