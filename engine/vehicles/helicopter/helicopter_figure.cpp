#include "vehicles/helicopter/helicopter_figure.h"

#include "vehicles/helicopter/looks/airframe.h"
#include "vehicles/helicopter/looks/cabin.h"
#include "vehicles/helicopter/looks/rotor_figure.h"

namespace eyepoint {
namespace {

// All in it that keeps still.
std::shared_ptr<const Model> cabin_part(SeenFrom from) {
    Mesh mesh = lining_mesh();
    add_furniture(mesh, from);
    add_pilot_body(mesh, from);
    if (from == SeenFrom::cockpit)
        add_window_frames(mesh);
    else
        add_controls(mesh, {.collective = 0.45}, from);
    return vehicle_part({std::move(mesh)});
}

void add_cockpit(Parts& parts, const HelicopterStance& stance) {
    static const auto cabin = cabin_part(SeenFrom::cockpit);
    Mesh controls;
    add_controls(controls, stance.controls, SeenFrom::cockpit);
    if (stance.instruments) parts.solids.push_back({stance.instruments, instrument_panel_pose()});
    parts.solids.push_back({vehicle_part({std::move(controls)})});
    parts.solids.push_back({cabin});
}

}  // namespace

Node helicopter_figure(const HelicopterStance& stance) {
    static const auto airframe = vehicle_part({airframe_mesh()});
    static const auto cabin = cabin_part(SeenFrom::outside);
    static const auto glazing = vehicle_part({.fine = glazing_mesh(), .opacity = 0.45f});

    Parts parts;
    if (stance.from == SeenFrom::cockpit) add_cockpit(parts, stance);
    parts.solids.push_back({airframe});
    if (stance.from == SeenFrom::outside) parts.solids.insert(parts.solids.end(), {{cabin}, {glazing}});
    add_rotors(parts, stance);
    Node node = bounded(std::move(parts));
    node.bound = {{0.0, -1.0, 0.4},
                  6.8 * std::max(stance.main_hub.scale,
                                 1.0f)};  // tighter than one worked out, and steady as the parts move
    return node;
}

}  // namespace eyepoint
