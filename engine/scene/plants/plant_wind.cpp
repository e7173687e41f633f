#include "scene/plants/plant_wind.h"

namespace eyepoint {

PlantWind::PlantWind(const PlantRequest& request)
    : washes_{request.washes},
      wash_turns_{
          static_cast<float>(glm::fract(1.7 * request.time_s))} {  // in step with the rings on the ground
    // A blade streamlines itself, so it yields less and less as the wind rises.
    constexpr double half_bent_m_s = 9.0;
    const dvec2 wind_m_s{request.wind.velocity_m_s(request.time_s)};
    lean_ = 1.2 * wind_m_s / (glm::length(wind_m_s) + half_bent_m_s);

    // Their speed is fixed, so that a change in the wind's does not make them jump.
    constexpr double wave_m_s = 3.0;
    const auto wave = [&](double length_m, double veer_deg) {
        const dvec2 way = -toward(request.wind.from_deg + veer_deg);
        const double turns =
            (glm::dot(way, Place{request.view.eye.position_m}) - wave_m_s * request.time_s) / length_m;
        return Wave{way * (2.0 * pi / length_m), two_pi_f * static_cast<float>(glm::fract(turns))};
    };
    waves_ = {wave(9.1, 17.0), wave(3.7, -28.0)};
}

PlantBend PlantWind::at(vec2 offset_m) const {
    const float gust = 1.0f + 0.45f * waves_[0].at(offset_m) + 0.3f * waves_[1].at(offset_m);
    PlantBend bend{gust * lean_, 0.22f * gust * glm::length(lean_)};
    // The wash turns outward under the disc, is fastest near its rim, and dies away by three radii.
    for (const RotorWash& wash : washes_) {
        const vec2 outward = (offset_m - vec2{wash.on_ground}) / static_cast<float>(wash.radius_m);
        const float radii = glm::length(outward) + 1e-3f;
        const float blown = wash.on_ground.w * ease(0.0f, 0.7f, radii) * ease(3.0f, 1.1f, radii);
        if (blown == 0.0f) continue;
        const float ragged = 0.35f * std::sin(5.0f * outward.x + 3.0f * outward.y);
        const float ring = std::sin(two_pi_f * (3.1f * radii - wash_turns_ + ragged));
        bend.lean += blown * (1.5f + 0.5f * ring) * outward / radii;
        bend.flutter += 0.35f * blown;
    }
    return bend;
}

}  // namespace eyepoint
