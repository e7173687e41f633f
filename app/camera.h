// Where the eye is: in the cockpit, chasing the vehicle, or free.
#pragma once

#include "app/simulation.h"

namespace eyepoint {

enum class CameraMode { cockpit, chase, free };
inline constexpr std::array<const char*, 3> camera_names{"Cockpit", "Chase", "Free"};

// Behind a vehicle at `position_m`, looking along `heading_deg`, and clear of the ground.
[[nodiscard]] Pose chase_pose(const Viewpoints& viewpoints, const dvec3& position_m, double heading_deg,
                              double raised_deg, const Terrain& terrain);

class Camera {
public:
    // The scene's opening view.
    explicit Camera(const Simulation& simulation);

    // With no vehicle it stays free.
    void set_mode(CameraMode mode, const Simulation& simulation);
    // Turns the head, or swings round the vehicle: right and up.
    void look(dvec2 turn_deg);
    // The free camera's travel: right, forward and up.
    void fly(const dvec3& travel_m);
    void follow(const Simulation& simulation, double seconds);

    [[nodiscard]] CameraMode mode() const { return mode_; }
    [[nodiscard]] const Pose& eye() const { return eye_; }
    [[nodiscard]] SeenFrom seen_from() const {
        return mode_ == CameraMode::cockpit ? SeenFrom::cockpit : SeenFrom::outside;
    }

private:
    CameraMode mode_;
    Pose eye_;
    dvec2 look_deg_{0.0};
    double chase_heading_deg_ = 0.0;
};

}  // namespace eyepoint
