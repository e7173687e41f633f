#include "scene/sky/sun_clock.h"

namespace eyepoint {
namespace {

constexpr double seconds_per_day = 86'400.0;

// From noon to noon. The Moon's is the synodic month.
constexpr double solar_day_s(Body body) { return seconds_per_day * (body == Body::earth ? 1.0 : 29.530589); }

// One turn against the stars.
constexpr double sidereal_day_s(Body body) {
    return body == Body::earth ? 86'164.0905 : seconds_per_day * 27.321662;
}

}  // namespace

SunClock::SunClock(Body body, LatLon site, const Heavens& heavens, std::optional<double> days_after_2000)
    : body_{body}, site_{site}, first_heavens_{heavens}, first_day_{days_after_2000} {
    if (!days_after_2000) return;
    const Almanac first = almanac(*days_after_2000);
    dated_sun_ = first.sun;
    earth_is_placed_ = heavens.toward_earth != first.heavens.toward_earth;
}

Almanac SunClock::almanac(double first_day) const {
    return Almanac::of(body_, site_, first_day + reading_s_ / seconds_per_day);
}

// The pole stands in the north, as high as the latitude.
glm::dmat3 SunClock::westward(double turns) const {
    const dvec3 pole = Sun{0.0, site_.latitude_deg}.direction();
    return glm::mat3_cast(glm::angleAxis(glm::radians(-360.0 * turns), pole));
}

void SunClock::advance(double seconds, Sun& sun) {
    if (seconds == 0.0) return;
    reading_s_ += seconds;
    if (first_day_ && sun == dated_sun_)
        sun = dated_sun_ = almanac(*first_day_).sun;
    else
        sun = Sun::along(westward(seconds / solar_day_s(body_)) * sun.direction());
}

std::optional<Heavens> SunClock::heavens() const {
    if (reading_s_ == 0.0) return std::nullopt;
    Heavens now = first_heavens_;
    if (first_day_) {
        now = almanac(*first_day_).heavens;
        if (earth_is_placed_) now.toward_earth = first_heavens_.toward_earth;
    } else {
        // The Moon keeps one face to the Earth, which so stands still in its sky.
        now.from_stars = westward(reading_s_ / sidereal_day_s(body_)) * now.from_stars;
        // Seen from the Earth, it goes east among the stars, once round in the same time that it takes to
        // turn.
        const double months = reading_s_ / sidereal_day_s(Body::moon);
        now.moon_among_stars = glm::angleAxis(glm::radians(360.0 * months), up_axis) * now.moon_among_stars;
    }
    return now;
}

}  // namespace eyepoint
