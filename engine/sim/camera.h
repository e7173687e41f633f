// Where the eye is: in the cockpit, chasing the vehicle, free, or at the lunar report's window.
#pragma once

#include "sim/simulator.h"

namespace eyepoint {

enum class CameraMode { cockpit, chase, free, window };
inline constexpr int camera_modes = 4;
inline constexpr dvec2 driver_window_deg{50.0, 30.0};

// Of the window's edges, from its middle.
[[nodiscard]] inline dvec2 driver_window_tangents() {
    return glm::tan(glm::radians(0.5 * driver_window_deg));
}

// Behind a vehicle at `position_m`, looking along `heading_deg`, and clear of the ground.
[[nodiscard]] Pose chase_pose(const Viewpoints& viewpoints, const dvec3& position_m, double heading_deg,
                              double raised_deg, const Terrain& terrain);

class Camera {
public:
    // The scene's opening view.
    explicit Camera(const Simulator& simulator);

    // With no vehicle it stays free.
    void set_mode(CameraMode mode, const Simulator& simulator);
    // Turns the head, or swings round the vehicle: right and up.
    void look(dvec2 turn_deg);
    // The free camera's travel: right, forward and up.
    void fly(const dvec3& travel_m);
    void follow(const Simulator& simulator, double seconds);
    // It becomes free, with this pose until it next follows.
    void place(const Pose& eye);

    [[nodiscard]] CameraMode mode() const { return mode_; }
    [[nodiscard]] const Pose& eye() const { return eye_; }
    [[nodiscard]] SeenFrom seen_from() const {
        return mode_ == CameraMode::cockpit || mode_ == CameraMode::window ? SeenFrom::cockpit
                                                                           : SeenFrom::outside;
    }

private:
    CameraMode mode_;
    Pose eye_;
    dvec2 look_deg_{0.0};
    double chase_heading_deg_ = 0.0;
};

}  // namespace eyepoint
