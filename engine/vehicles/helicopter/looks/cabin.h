// What is in the helicopter's cabin: seats, the panel's case, the controls and the pilot.
#pragma once

#include "scene/objects/mesh.h"
#include "vehicles/helicopter/blade_pitch.h"

namespace eyepoint {

// Of the pilot's instruments, in the body. It leans back to face the eye.
[[nodiscard]] Pose instrument_panel_pose();

// From outside, small things are left out.
void add_furniture(Mesh& mesh, SeenFrom from);
// Both seats' sticks, levers and pedals, and the limbs of the pilot who holds them.
void add_controls(Mesh& mesh, const Controls& controls, SeenFrom from);
// From within, the eye takes the place of the head and shoulders.
void add_pilot_body(Mesh& mesh, SeenFrom from);

}  // namespace eyepoint
