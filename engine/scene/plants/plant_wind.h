// How wind and the downwash of rotors bend low plants.
#pragma once

#include <span>

#include "scene/plants/plant_cover.h"

namespace eyepoint {

struct PlantBend {
    vec2 lean{0.0f};  // as in DrawnPlant
    float flutter = 0.0f;
};

// At one instant, for places measured from the eye. The request must outlive it.
class PlantWind {
public:
    explicit PlantWind(const PlantRequest& request);

    [[nodiscard]] PlantBend at(vec2 offset_m) const;

private:
    // A gust that runs over the field. It is fixed to the world, wherever the eye is.
    struct Wave {
        vec2 rad_per_m;
        float at_eye_rad;

        [[nodiscard]] float at(vec2 offset_m) const {
            return std::sin(glm::dot(rad_per_m, offset_m) + at_eye_rad);
        }
    };

    vec2 lean_{0.0f};  // between gusts
    std::array<Wave, 2> waves_{};
    std::span<const RotorWash> washes_;
    float wash_turns_;
};

}  // namespace eyepoint
