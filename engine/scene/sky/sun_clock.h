// The turning of the sky: where the sun, the Moon and the stars stand once some of the sun's time has passed.
#pragma once

#include <optional>

#include "scene/sky/heavens.h"

namespace eyepoint {

// Of the sun's seconds in one of the simulation's, either way. The Moon's day then takes 2.6 s.
inline constexpr double fastest_sun_rate = 1e6;

class SunClock {
public:
    SunClock() = default;
    // `heavens` and `days_after_2000` are those at which it reads 0.
    SunClock(Body body, LatLon site, const Heavens& heavens, std::optional<double> days_after_2000);

    // Moves the clock on, or back, and `sun` with it. A sun that stands where the date puts it follows the
    // almanac. Any other turns about the body's pole, once in a mean solar day.
    void advance(double seconds, Sun& sun);
    // Moves the clock alone, for a replay, which has its own sun.
    void set(double reading_s) { reading_s_ = reading_s; }

    [[nodiscard]] double reading_s() const { return reading_s_; }
    // Nothing while it reads 0, when they are the world's own.
    [[nodiscard]] std::optional<Heavens> heavens() const;

private:
    [[nodiscard]] Almanac almanac(double first_day) const;
    [[nodiscard]] glm::dmat3 westward(double turns) const;

    Body body_ = Body::earth;
    LatLon site_;
    Heavens first_heavens_;
    std::optional<double> first_day_;  // after 2000
    bool earth_is_placed_ = false;     // by the scene, and not by its date
    Sun dated_sun_;                    // where the date put it at the last advance
    double reading_s_ = 0.0;
};

}  // namespace eyepoint
