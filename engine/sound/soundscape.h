// What there is to hear at one instant, from one place.
#pragma once

#include "vehicles/vehicle.h"

namespace eyepoint {

inline constexpr double speed_of_sound_m_s = 340.3;

// How a sound gets from its source to the listener.
struct SoundPath {
    bool aboard = false;  // through the cabin or the frame, and so with none of the rest
    double distance_m = 0.0;
    double right = 0.0;  // from -1 to 1
    double pitch = 1.0;  // the factor on every frequency

    // Through still air. The source's pitch rises as the two close (Doppler).
    [[nodiscard]] static SoundPath between(const dvec3& source_m, const dvec3& source_m_s,
                                           const Pose& listener, const dvec3& listener_m_s) {
        const dvec3 offset_m = source_m - listener.position_m;
        const double distance_m = glm::length(offset_m) + 1e-6;
        const auto along = [&](const dvec3& velocity_m_s) {
            return std::clamp(glm::dot(velocity_m_s, offset_m) / distance_m / speed_of_sound_m_s, -0.7, 0.7);
        };
        return {false, distance_m, glm::dot(offset_m, listener.rotation * right_axis) / distance_m,
                (1.0 + along(listener_m_s)) / (1.0 + along(source_m_s))};
    }
};

struct SoundSource {
    std::uint32_t entity = 0;
    VehicleKind kind = VehicleKind::helicopter;
    HelicopterSpec helicopter;
    Telemetry telemetry;
    double speed_m_s = 0.0;
    bool on_ground = false;
    bool horn = false;
    SoundPath path;
};

// A sound that happens once.
struct Knock {
    enum class Kind { touchdown, strike, crash };

    std::uint32_t entity = 0;
    Kind kind = Kind::touchdown;
    double speed_m_s = 0.0;
};

struct Soundscape {
    std::vector<SoundSource> sources;
    double volume = 1.0;
};

}  // namespace eyepoint
