// What a kind of vehicle looks like, apart from how it moves. It never changes, so any number may share it.
#pragma once

#include "scene/world/snapshot.h"

namespace eyepoint {

enum class SeenFrom { outside, cockpit };

struct Viewpoints {
    Pose pilot;     // in the body
    dvec3 chase_m;  // right, forward and up from the vehicle, turning with its heading alone
    double chase_pitch_deg;
    std::optional<Pose> lamp;  // in the body
};

using Treads = std::vector<std::optional<Tracks::Tread>>;

class VehicleLooks {
public:
    virtual ~VehicleLooks() = default;

    [[nodiscard]] virtual Viewpoints viewpoints() const = 0;
    // `joints` say where its moving parts stand, as Vehicle::joints() gives them.
    [[nodiscard]] virtual Figure figure_at(const Pose& pose, std::span<const double> joints,
                                           SeenFrom from) const = 0;
    // Of the wheels that leave tracks.
    [[nodiscard]] virtual Treads treads_at(const Pose& /*pose*/, std::span<const double> /*joints*/) const {
        return {};
    }
};

[[nodiscard]] std::shared_ptr<const Model> vehicle_part(Model model);

}  // namespace eyepoint
