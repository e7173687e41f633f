// Where the eye is: in the cockpit, chasing the vehicle, free, at the lunar report's window, or watching it
// go by.
#pragma once

#include "sim/simulator.h"

namespace eyepoint {

enum class CameraMode { cockpit, chase, free, window, fly_by, tower };
inline constexpr int camera_modes = 6;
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
    // By a factor. The chase view comes nearer, and the others narrow.
    void zoom(double factor);
    // From now on the chase view avoids trees and walls, and keeps the vehicle within this angle below its
    // middle.
    void keep_clear(double lowest_deg) { lowest_deg_ = lowest_deg; }
    void follow(const Simulator& simulator, double seconds);
    // It becomes free, with this pose until it next follows.
    void place(const Pose& eye);

    [[nodiscard]] CameraMode mode() const { return mode_; }
    [[nodiscard]] const Pose& eye() const { return eye_; }
    // Of the picture, against that of its usual field.
    [[nodiscard]] double magnification() const;
    [[nodiscard]] SeenFrom seen_from() const {
        return mode_ == CameraMode::cockpit || mode_ == CameraMode::window ? SeenFrom::cockpit
                                                                           : SeenFrom::outside;
    }

private:
    void chase(const Simulator& simulator, double seconds);
    void watch(const Simulator& simulator);

    CameraMode mode_;
    Pose eye_;
    dvec2 look_deg_{0.0};
    double chase_heading_deg_ = 0.0;
    double zoom_ = 1.0;
    std::optional<double> lowest_deg_;
    double dodge_deg_ = 0.0;  // by which the chase view has risen over something
    double laden_share_ = 0.0;
    double reach_share_ = 1.0;      // of its distance, that nothing is in the way of
    std::optional<dvec3> stand_m_;  // of the fly-by or the tower
    double watched_widths_ = 1.0;   // the vehicle's distance from there, against the chase view's
};

}  // namespace eyepoint
