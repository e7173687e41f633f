// Moves where the cyclic and the pedals rest, so that a hand need not hold them there.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

class Trimmer {
public:
    // They rest where they now are. The hand then counts for nothing until it has come back to the middle.
    void trim_here() {
        rest_ = given_;
        letting_go_ = true;
    }
    void rest_at(const dvec3& rest) { rest_ = glm::clamp(rest, -1.0, 1.0); }
    void reset() { *this = {}; }
    // Right, forward and pedal.
    [[nodiscard]] const dvec3& rest() const { return rest_; }

    // `beep` is -1, 0 or 1, right and forward. `middle_pedal` is where the hand's pedals are when they are
    // let go.
    [[nodiscard]] Controls step(Controls hand, dvec2 beep, double middle_pedal = 0.0) {
        constexpr double beep_per_s = 0.08;
        constexpr double centred_within = 0.04;
        const dvec3 moved{hand.cyclic_right, hand.cyclic_forward, hand.pedal - middle_pedal};
        letting_go_ = letting_go_ && glm::length(moved) > centred_within;
        rest_ = glm::clamp(rest_ + dvec3{beep * beep_per_s * step_s, 0.0}, -1.0, 1.0);
        given_ = glm::clamp(letting_go_ ? rest_ : rest_ + moved, -1.0, 1.0);
        hand.cyclic_right = given_.x;
        hand.cyclic_forward = given_.y;
        hand.pedal = std::clamp(given_.z + middle_pedal, -1.0, 1.0);
        return hand;
    }

private:
    dvec3 rest_{0.0};
    dvec3 given_{0.0};
    bool letting_go_ = false;
};

}  // namespace eyepoint
